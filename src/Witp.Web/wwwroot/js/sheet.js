// Selection, typing and the clipboard of a SheetGrid. They live in the browser so that moving about costs no round trip.

const steps = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };
const clamp = (value, most) => Math.max(0, Math.min(most, value));
const quote = text => /["\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
let sheets = 0;

class Sheet {
  #active = { row: 0, column: 0 };
  #anchor = this.#active;
  #editing = null;
  #calls = Promise.resolve();
  #activeId = `sheet-cell-${++sheets}`;

  constructor(root, server) {
    this.root = root;
    this.server = server;
    this.table = root.querySelector('table');
    this.input = root.querySelector('input');
    this.table.addEventListener('keydown', event => this.#onKey(event));
    this.table.addEventListener('mousedown', event => this.#onPointer(event, event.shiftKey));
    this.table.addEventListener('mouseover', event => event.buttons === 1 && this.#onPointer(event, true));
    this.table.addEventListener('dblclick', event => event.target.closest('td') && this.#beginEdit());
    this.input.addEventListener('keydown', event => this.#onInputKey(event));
    this.input.addEventListener('blur', () => document.hasFocus() && this.#endEdit(true));
    this.listeners = new AbortController();
    // Browsers send clipboard events to the body while the focus is on something that is not a text box.
    const options = { signal: this.listeners.signal };
    document.addEventListener('copy', event => this.#onCopy(event), options);
    document.addEventListener('paste', event => this.#onPaste(event), options);
    root.dataset.ready = '';
  }

  get #rows() { return this.table.tBodies[0].rows; }
  get #lastColumn() { return this.table.tHead.rows[0].cells.length - 1; }
  get #firstRow() { return Number(this.table.dataset.firstRow); }

  get #range() {
    const [a, b] = [this.#anchor, this.#active];
    return {
      top: Math.min(a.row, b.row), bottom: Math.max(a.row, b.row),
      left: Math.min(a.column, b.column), right: Math.max(a.column, b.column),
    };
  }

  get #selection() {
    const { top, bottom, left, right } = this.#range;
    return { row: this.#firstRow + top, column: left, rows: bottom - top + 1, columns: right - left + 1 };
  }

  #cell({ row, column }) {
    const cells = this.#rows[row]?.cells;
    return cells?.[Math.min(column, cells.length - 1)];
  }

  // One call at a time, so that a quick typist's edits arrive in order.
  #send(method, ...args) {
    this.#calls = this.#calls.then(() => this.server.invokeMethodAsync(method, ...args)).catch(console.warn);
  }

  selection() { return this.#selection; }

  /** Selects a cell of the page on show, scrolls to it and takes the focus. */
  reveal(row, column) {
    this.#select(row, column);
    this.table.focus({ preventScroll: true });
    this.#cell(this.#active)?.scrollIntoView({ block: 'center', inline: 'center' });
  }

  /** Draws the selection again after the server has changed the rows. */
  refresh() {
    const fit = ({ row, column }) => ({ row: clamp(row, this.#rows.length - 1), column: clamp(column, this.#lastColumn) });
    this.#active = fit(this.#active);
    this.#anchor = fit(this.#anchor);
    for (const cell of this.table.querySelectorAll('[aria-selected]')) {
      cell.removeAttribute('aria-selected');
      cell.removeAttribute('id');
    }
    const cell = this.#cell(this.#active);
    if (!cell) {
      this.table.removeAttribute('aria-activedescendant');
      return;
    }
    this.#selectedCells().flat().forEach(selected => selected.setAttribute('aria-selected', 'true'));
    cell.setAttribute('aria-selected', 'true');
    cell.id = this.#activeId;
    this.table.setAttribute('aria-activedescendant', cell.id);
  }

  dispose() { this.listeners.abort(); }

  #selectedCells() {
    const { top, bottom, left, right } = this.#range;
    return [...this.#rows].slice(top, bottom + 1).map(row => [...row.cells].slice(left, right + 1));
  }

  #select(row, column, extend = false) {
    this.#active = { row, column };
    if (!extend) this.#anchor = this.#active;
    this.refresh();
  }

  #moveTo(row, column, extend) {
    this.#select(row, column, extend);
    this.#cell(this.#active)?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }

  #step([down, across], extend = false) {
    const { row, column } = this.#active;
    if (!extend && (row + down < 0 || row + down >= this.#rows.length)) {
      this.#send('GoToAsync', this.#firstRow + row + down, column);
    } else {
      this.#moveTo(row + down, column + across, extend);
    }
  }

  #onPointer(event, extend) {
    const cell = event.target.closest('td');
    if (!cell || event.button !== 0) return;
    event.preventDefault();
    this.table.focus({ preventScroll: true });
    this.#select(cell.parentElement.sectionRowIndex, cell.cellIndex, extend);
  }

  #onKey(event) {
    const { key, shiftKey } = event;
    // AltGr, which types characters on many keyboards, is reported as Control and Alt.
    const command = (event.ctrlKey && !event.altKey) || event.metaKey;
    const { row, column } = this.#active;
    const page = Number(this.table.dataset.pageSize);
    if (steps[key] && !event.altKey) this.#step(steps[key].map(by => command ? by * 1e9 : by), shiftKey);
    else if (key === 'Home') command ? this.#send('GoToAsync', 0, 0) : this.#moveTo(row, 0, shiftKey);
    else if (key === 'End') command ? this.#send('GoToAsync', 1e9, column) : this.#moveTo(row, this.#lastColumn, shiftKey);
    else if (key === 'PageDown' || key === 'PageUp') this.#send('GoToAsync', this.#firstRow + row + (key === 'PageUp' ? -page : page), column);
    else if (key === 'Enter' || key === 'F2') this.#beginEdit();
    else if (key === 'Delete' || key === 'Backspace') this.#send('FillAsync', this.#selection, '');
    else if (command && key.toLowerCase() === 'a') this.#selectPage();
    else if (command && key.toLowerCase() === 'z') this.#send('CommandAsync', shiftKey ? 'Redo' : 'Undo');
    else if (command && key.toLowerCase() === 'y') this.#send('CommandAsync', 'Redo');
    else if (command && key.toLowerCase() === 's') this.#send('CommandAsync', 'Save');
    else if (!command && key.length === 1) this.#beginEdit(key);
    else return;
    event.preventDefault();
  }

  #selectPage() {
    this.#select(0, 0);
    this.#select(this.#rows.length - 1, this.#lastColumn, true);
  }

  #beginEdit(typed) {
    const cell = this.#cell(this.#active);
    if (!cell || cell.hasAttribute('aria-readonly')) return;
    if (cell.hasAttribute('data-adds-row')) {
      this.#send('CommandAsync', 'AddRow');
      return;
    }
    this.#moveTo(this.#active.row, this.#active.column);
    const header = this.table.tHead.rows[0].cells[cell.cellIndex];
    const [box, frame] = [cell.getBoundingClientRect(), this.root.getBoundingClientRect()];
    Object.assign(this.input.style, {
      left: `${box.left - frame.left - this.root.clientLeft + this.root.scrollLeft}px`,
      top: `${box.top - frame.top - this.root.clientTop + this.root.scrollTop}px`,
      width: `${box.width}px`,
      height: `${box.height}px`,
      textAlign: getComputedStyle(cell).textAlign,
    });
    this.#editing = { selection: this.#selection, before: cell.dataset.value, typed: typed !== undefined };
    this.input.setAttribute('aria-label', header.innerText);
    this.input.setAttribute('list', header.dataset.list ?? '');
    this.input.hidden = false;
    this.input.value = typed ?? cell.dataset.value;
    this.input.focus({ preventScroll: true });
    this.#send('TypingAsync', true);
  }

  #endEdit(keep) {
    const editing = this.#editing;
    if (!editing) return;
    this.#editing = null;
    if (keep && this.input.value !== editing.before) this.#send('FillAsync', editing.selection, this.input.value);
    this.#send('TypingAsync', false);
    if (document.activeElement === this.input) this.table.focus({ preventScroll: true });
    this.input.hidden = true;
  }

  #onInputKey(event) {
    const { key, shiftKey } = event;
    if (event.isComposing || !this.#editing) return;
    // As in a spreadsheet, arrows leave a cell that was typed over, and move the caret in one that was opened.
    const step = key === 'Enter' ? [shiftKey ? -1 : 1, 0]
      : key === 'Tab' ? [0, shiftKey ? -1 : 1]
      : this.#editing.typed && !this.input.list ? steps[key] : undefined;
    const save = (event.ctrlKey || event.metaKey) && key?.toLowerCase() === 's';
    if (!step && !save && key !== 'Escape') return;
    event.preventDefault();
    this.#endEdit(key !== 'Escape');
    if (step) this.#step(step);
    if (save) this.#send('CommandAsync', 'Save');
  }

  #onCopy(event) {
    if (document.activeElement !== this.table) return;
    const lines = this.#selectedCells().map(cells => cells.map(cell => quote(cell.dataset.value ?? '')).join('\t'));
    event.clipboardData.setData('text/plain', lines.join('\n'));
    event.preventDefault();
  }

  #onPaste(event) {
    const text = event.clipboardData.getData('text/plain');
    const fillsCells = document.activeElement === this.table || (document.activeElement === this.input && /[\t\n]/.test(text.trimEnd()));
    if (!fillsCells || !text) return;
    event.preventDefault();
    this.#endEdit(false);
    // A message above 32 kB would close the connection; a stream is sent in pieces.
    this.#send('PasteAsync', this.#selection, DotNet.createJSStreamReference(new Blob([text])));
  }
}

export const attach = (root, server) => new Sheet(root, server);

/** Scrolls to the field that a link points at in a form. */
export function focusMarked(form) {
  const field = form?.querySelector('.marked');
  field?.scrollIntoView({ block: 'center' });
  field?.querySelector('input:not([type=hidden]), [tabindex="0"]')?.focus({ preventScroll: true });
}
