import type { Bridge } from '../../main/desktop/bridge';
import { browserPlatform } from './browser';
import { desktopPlatform } from './desktop';
import type { Platform } from './platform';

const { casement: bridge } = window as { casement?: Bridge };

export const platform: Platform = bridge ? desktopPlatform(bridge) : browserPlatform();

export const IS_MAC = navigator.userAgent.includes('Mac');
