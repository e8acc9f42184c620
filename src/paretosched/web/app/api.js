// Talking to the app. Every address is relative, so each request carries the secret that the page's does.

/** @import { Failure } from "./payloads/common.js" */

/** @typedef {Record<string, unknown>} Fields */

/** A request that the app refused. `failure` has its message, and any mistakes or conflict. */
export class Refused extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.message);
    this.failure = failure;
  }
}

/** The app has ended, or has been started again under another address. */
export class Unreachable extends Error {}

/** The requests whose paths begin with one prefix. A caller names the answer's type, from payloads/. */
export class Api {
  /** @param {string} prefix */
  constructor(prefix) {
    this.prefix = prefix;
  }

  /** @param {string} path */
  address(path) {
    return `api/${this.prefix}${path}`;
  }

  /** @template [T=unknown] @param {string} path @returns {Promise<T>} */
  async get(path) {
    return (await this.#send(path)).json();
  }

  /** @template [T=unknown] @param {string} path @param {Fields} fields @returns {Promise<T>} */
  async post(path, fields = {}) {
    const headers = { "Content-Type": "application/json" };
    return (await this.#send(path, { method: "POST", headers, body: JSON.stringify(fields) })).json();
  }

  /** @template [T=unknown] @param {string} path @param {File[]} files @returns {Promise<T>} */
  async upload(path, files) {
    const body = new FormData();
    for (const file of files) body.append("files", file, file.name);
    return (await this.#send(path, { method: "POST", body })).json();
  }

  /**
   * Saves the answer as a file called `name`, and returns any notes that came with it.
   * @param {string} path @param {string} name @returns {Promise<string[]>}
   */
  async download(path, name) {
    const response = await this.#send(path);
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = name;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    return JSON.parse(response.headers.get("X-Notes") ?? "[]");
  }

  /** @param {string} path @param {RequestInit} [options] */
  async #send(path, options) {
    const response = await fetch(this.address(path), options).catch(() => null);
    if (!response || response.status === 403) throw new Unreachable();
    if (response.ok) return response;
    const tooLarge = { message: "That is too much to take in. Give only the files that hold your tables." };
    const answer = await response.json().catch(() => ({ failure: { message: response.statusText } }));
    throw new Refused(response.status === 413 ? tooLarge : answer.failure);
  }
}

export const appApi = new Api("");
