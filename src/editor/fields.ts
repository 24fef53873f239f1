/**
 * Typed places in the state for a feature's own values. They differ in how long a value lasts.
 * The casts are safe because only a field's own `set` writes under its name.
 */
import { remember, type EditorState, type Overlay } from './state.js';

export interface Field<Value, Source = EditorState> {
  get(source: Source): Value | undefined;
  set(state: EditorState, value: Value | undefined): EditorState;
}

/** Lasts until the line ends. Start the name with the feature's, as in `'vi.marks'`. */
export function lineField<Value>(name: string): Field<Value> {
  return {
    get: ({ fields }) => fields[name] as Value | undefined,
    set: (state, value) => ({ ...state, fields: { ...state.fields, [name]: value } }),
  };
}

/** Lasts from one line to the next. What is set at a masked prompt is discarded. */
export function memoryField<Value>(name: string): Field<Value> {
  return {
    get: ({ memory }) => memory.fields[name] as Value | undefined,
    set: (state, value) => remember(state, { fields: { ...state.memory.fields, [name]: value } }),
  };
}

/** Reaches only the very next command, so that a command can tell that it is being repeated. */
export function carryField<Value>(): Field<Value, Pick<EditorState, 'carry'>> {
  const field: Field<Value, Pick<EditorState, 'carry'>> = {
    get: ({ carry }) => (carry?.field === field ? (carry.value as Value | undefined) : undefined),
    set: (state, value) => ({ ...state, carry: { field, value } }),
  };
  return field;
}

/** The overlay that was open until the command's own keys closed it. The user saw that, and not the bare line. */
export const closedOverlay = carryField<Overlay>();
