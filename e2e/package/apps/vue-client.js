import 'history-terminal';
// This build compiles templates in the page.
import { createApp, ref } from 'vue/dist/vue.esm-browser.js';

const app = createApp({
  template: `
    <button @click="$refs.terminal.run('from a ref')">Run</button>
    <button @click="isShown = !isShown">Toggle</button>
    <output>{{ done.join() }}</output>
    <history-terminal v-if="isShown" ref="terminal" history-key="app" rows="12" no-suggestions
      :prompt="done.length + '> '" :backend="backend" @ht-done="done.push($event.detail.line)"
      @vue:unmounted="$event.el.dispose()" />`,
  setup() {
    const done = ref([]);
    const backend = (line, io) => {
      if (line !== 'wait') return `ran ${line} after ${done.value.length}\n`;
      return new Promise((resolve) => {
        io.signal.addEventListener('abort', () => resolve(void (document.title = 'aborted')));
      });
    };
    return { done, backend, isShown: ref(true) };
  },
});
app.config.compilerOptions.isCustomElement = (tag) => tag === 'history-terminal';
app.mount('main');
