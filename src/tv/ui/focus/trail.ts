import type { ScreenName } from '../screens/screens';

/** The screens that Back leads through. A page is always at the bottom, and no screen is in it twice. */
export class Trail {
  private names: ScreenName[] = ['page'];

  get top(): ScreenName {
    return this.names[this.names.length - 1]!;
  }

  has(name: ScreenName): boolean {
    return this.names.includes(name);
  }

  open(name: ScreenName): void {
    if (name === 'page') this.names = ['page'];
    else this.names = this.names.filter((each) => each !== name).concat(name);
  }

  close(name: ScreenName): void {
    if (name !== 'page') this.names = this.names.filter((each) => each !== name);
  }
}
