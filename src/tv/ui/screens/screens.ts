/** Every screen, and what goes with it. */
import type { Lightning } from '@lightningjs/sdk';
import type { Navigator, Services } from '../screen';
import { DetailsScreen } from './details-screen';
import { DiagnosticsScreen } from './diagnostics-screen';
import { GuideScreen } from './guide-screen';
import { PageScreen } from './page-screen';
import { PlayerScreen } from './player-screen';
import { SearchScreen } from './search-screen';
import { SettingsScreen } from './settings-screen';
import { TitleScreen } from './title-screen';
import type { Tuning } from './tuning';

const SCREENS = {
  page: PageScreen,
  guide: GuideScreen,
  details: DetailsScreen,
  title: TitleScreen,
  search: SearchScreen,
  settings: SettingsScreen,
  diagnostics: DiagnosticsScreen,
  player: PlayerScreen,
};

export type ScreenName = keyof typeof SCREENS;
export type Screens = { [Name in ScreenName]: InstanceType<(typeof SCREENS)[Name]> };

/** Those in whose corner a channel goes on playing. */
export const WITH_CORNER: ScreenName[] = ['guide', 'details', 'diagnostics'];
/** In the guide, Left goes back in time and not to the menu, so the grid has its room. */
export const WITH_MENU: ScreenName[] = ['page', 'search', 'settings'];

export function createScreens(
  stage: Lightning.Stage,
  services: Services,
  navigator: Navigator,
  tuning: Tuning,
): Screens {
  const screens: Record<string, Lightning.Element> = {};
  for (const name of Object.keys(SCREENS) as ScreenName[]) {
    screens[name] = new SCREENS[name](stage, services, navigator, tuning);
    screens[name].visible = false;
  }
  return screens as unknown as Screens;
}
