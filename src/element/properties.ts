import { toError } from '../common/errors.js';
import type { Session } from '../session/session.js';
import { takeOwnProperties } from '../settings/accessors.js';
import { attributesOf, defaultsOf, fromAttribute, parseNumeral, withChanges } from '../settings/setting.js';
import { ELEMENT_SETTINGS, SETTINGS, type ElementSettings, type Settings } from './settings.js';

export const ATTRIBUTES = attributesOf(SETTINGS);

export function isElementSetting(name: keyof Settings): name is keyof ElementSettings {
  return name in ELEMENT_SETTINGS;
}

/** The element's settings, as properties and attributes. Those that the session has are kept there. */
export class Properties {
  readonly #element: HTMLElement;
  readonly #session: Session;
  readonly #onChange: (name: keyof ElementSettings) => void;
  #own = defaultsOf(ELEMENT_SETTINGS);
  /** Properties that were set before the element was defined. They override the attributes that it had then. */
  readonly #preset = new Set<keyof Settings>();

  /** The session tells of changes to its own settings, and `onChange` of the others. */
  constructor(element: HTMLElement, session: Session, onChange: (name: keyof ElementSettings) => void) {
    this.#element = element;
    this.#session = session;
    this.#onChange = onChange;
  }

  get(name: keyof Settings): unknown {
    return isElementSetting(name) ? this.#own[name] : this.#session.configuration.settings[name];
  }

  set(name: keyof Settings, given: unknown): void {
    const value = parseNumeral(SETTINGS[name], given);
    if (!isElementSetting(name)) return this.#session.set(name, value);
    const before = this.#own[name];
    this.#own = withChanges(ELEMENT_SETTINGS, this.#own, { [name]: value });
    if (this.#own[name] !== before) this.#onChange(name);
  }

  /** Takes over the properties that were set before the element was defined. */
  upgrade(): void {
    const names = this.takeFields();
    for (const [attribute, name] of ATTRIBUTES) {
      if (names.includes(name) && this.#element.hasAttribute(attribute)) this.#preset.add(name);
    }
  }

  /** Takes over own properties, which hide the accessors. A subclass's fields are such, and come after the constructor. */
  takeFields(): (keyof Settings)[] {
    const fields = takeOwnProperties(this.#element, SETTINGS);
    for (const [name, value] of [...fields, ...takeOwnProperties(this.#element, { cwd: null })])
      this.#setOrReport(name, value);
    return fields.map(([name]) => name);
  }

  setFromAttribute(name: keyof Settings, value: string | null): void {
    if (!this.#preset.delete(name)) this.#setOrReport(name, fromAttribute(SETTINGS[name], value));
  }

  /** For a wrong value that no caller could have caught, such as an attribute's. */
  #setOrReport(name: keyof Settings | 'cwd', value: unknown): void {
    try {
      Reflect.set(this.#element, name, value);
    } catch (error) {
      queueMicrotask(() => this.#session.warn(toError(error), 'settings'));
    }
  }
}
