/** Tells its listeners that something has happened. */
export class Signal<T = void> {
  #listeners: ((news: T) => unknown)[] = [];

  listen(listener: (news: T) => unknown) {
    this.#listeners.push(listener);
  }

  emit(news: T) {
    for (const listener of this.#listeners) listener(news);
  }
}
