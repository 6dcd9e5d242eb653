// Loaded before the page is drawn, so that the first paint already has the right theme.
(() => {
  const root = document.documentElement;
  const systemDark = matchMedia('(prefers-color-scheme: dark)');
  let listener;

  const isDark = () => (localStorage.getItem('witp-theme') ?? (systemDark.matches ? 'dark' : 'light')) === 'dark';
  const appearance = () => ({
    dark: root.dataset.theme === 'dark',
    timeZone: Intl.DateTimeFormat().resolvedOptions().timeZone ?? 'UTC',
    language: navigator.language,
  });

  function applyTheme() {
    root.dataset.theme = isDark() ? 'dark' : 'light';
    listener?.invokeMethodAsync('SetAppearance', appearance());
  }

  async function reloadWhenServerIsBack() {
    const health = await fetch('health').catch(() => null);
    if (health?.ok) {
      location.reload();
    } else {
      setTimeout(reloadWhenServerIsBack, 3000);
    }
  }

  applyTheme();
  systemDark.addEventListener('change', applyTheme);
  addEventListener('beforeprint', () => { root.dataset.theme = 'light'; });
  addEventListener('afterprint', applyTheme);

  document.addEventListener('click', ({ target }) => {
    if (target.closest('[data-switch-theme]')) {
      localStorage.setItem('witp-theme', isDark() ? 'light' : 'dark');
      applyTheme();
    } else if (target.closest('[data-reload]')) {
      location.reload();
    } else if (target.closest('[data-print]')) {
      print();
    } else if (target.closest('[data-skip]')) {
      document.getElementById('content').focus();
    } else if (target.closest('[data-copy]')) {
      const field = document.getElementById(target.closest('[data-copy]').dataset.copy);
      field.select();
      navigator.clipboard?.writeText(field.value);
    }
  });

  // Blazor retries a lost connection by itself. Once it gives up, or a restarted server no longer knows the page, load it afresh.
  document.addEventListener('components-reconnect-state-changed', ({ detail }) => {
    if (detail.state === 'rejected' || detail.state === 'failed') {
      reloadWhenServerIsBack();
    }
  }, true);

  // Signing out in one tab closes the live pages in the others.
  const signOuts = new BroadcastChannel('witp-sign-out');
  signOuts.onmessage = () => listener && location.reload();
  addEventListener('DOMContentLoaded', () => document.querySelector('[data-signed-out]') && signOuts.postMessage(true));

  // Blazor listens to a file input only a round trip after it appears. Files chosen sooner wait in it for releaseFiles.
  const heardInputs = new WeakSet();
  document.addEventListener('change', event => event.target.type === 'file' && !heardInputs.has(event.target) && event.stopPropagation(), true);

  window.witp = {
    watchAppearance(layout) {
      listener = layout;
      return appearance();
    },

    releaseFiles(input) {
      if (!input) return;
      heardInputs.add(input);
      // Blazor has the files by now. An emptied input counts the same file, once mended, as a change.
      input.addEventListener('change', () => { input.value = ''; });
      if (input.files.length > 0) input.dispatchEvent(new Event('change'));
    },
  };
})();
