import { provideBooleans } from '../../app/model/solid/booleans';

provideBooleans(() => import('manifold-3d').then(({ default: start }) => start()));
