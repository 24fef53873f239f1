export { languageNamed } from '../interpreters/shared/languages.js';
