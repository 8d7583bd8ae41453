/**
 * Recycles views. In each draw, `take` gives the view that showed the same key in the last one, so that
 * nothing in it changes, or else a spare. `sweep` then hides the rest. It never holds over two draws' worth.
 */
export class Pool<View extends { visible: boolean }, Key = string> {
  private last = new Map<Key, View>();
  private taken = new Map<Key, View>();
  private readonly spare: View[] = [];

  constructor(
    private readonly parent: { childList: { add(view: NoInfer<View>): void } },
    private readonly create: () => View,
  ) {}

  /** Whether the key was on screen in the last draw. Ask before taking it. */
  has(key: Key): boolean {
    return this.last.has(key);
  }

  take(key: Key): View {
    const view = this.taken.get(key) ?? this.last.get(key) ?? this.spare.pop() ?? this.grow();
    this.last.delete(key);
    this.taken.set(key, view);
    view.visible = true;
    return view;
  }

  sweep(): void {
    const unused = this.last;
    unused.forEach(this.retire);
    unused.clear();
    this.last = this.taken;
    this.taken = unused;
  }

  private grow(): View {
    const view = this.create();
    this.parent.childList.add(view);
    return view;
  }

  private readonly retire = (view: View): void => {
    view.visible = false;
    this.spare.push(view);
  };
}
