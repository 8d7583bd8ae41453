/** Stands for `@lightningjs/core` in the peer's bundle: the very file that the app's page loads. */
export default (window as any).lng;
