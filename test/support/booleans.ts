import { provideBooleans } from '../../app/solid/booleans';

provideBooleans(() => import('manifold-3d').then(({ default: start }) => start()));
