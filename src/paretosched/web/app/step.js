// What main.js gives each step, and what it expects back.

/** @import { Api } from "./api.js" */

/** @typedef {Record<string, string | number>} LinkParameters */

/** @typedef {(step: string, parameters?: LinkParameters) => string} Link */

/**
 * `api` is the programme's own, `parameters` are the address's, and `refresh` asks at once how things stand.
 * @typedef {{
 *   api: Api, parameters: URLSearchParams, link: Link,
 *   go: (step: string, parameters?: LinkParameters) => void, refresh: () => Promise<void>,
 * }} Context
 */

/**
 * A step builds its `element` once. Each second, `source` is asked for, and the answer given to `show`.
 * When only the address's parameters change, `follow` may take them, and so keep the screen.
 * @template State
 * @typedef {{
 *   element: HTMLElement, source(): string, show(state: State): unknown, leave?(): void,
 *   follow?(parameters: URLSearchParams): boolean,
 * }} Step
 */

export {};
