'use strict';

/**
 * What `explore` writes, in which the names are markup that it has escaped. An element is its number in the table.
 * @typedef {{name: string, members: number[], quotient: string | null}} DrawnSubgroup
 * @typedef {{names: string[], texts: string[], identity: number, products: number[][], adds: boolean, subgroups: DrawnSubgroup[]}} ExploredGroup
 */

/** A group's lattice, Cayley graph, table and classes, which all show what is picked in any of them. It needs no other file. */
class Explorer {
  /** Paul Tol's light colours, which colour-blind readers can tell apart. */
  static COLOURS = ['#77AADD', '#EEDD88', '#EE8866', '#99DDFF', '#44BB99', '#FFAABB', '#AAAA00', '#DDDDDD', '#BBCC33'];
  /** A table with more characters across has no room for names, and is drawn in colours alone. */
  static WIDEST_WRITTEN = 100;
  static LARGEST_QUOTIENT = 32;

  /** Either some elements are picked, in turn, or a subgroup is. @type {number[]} */
  #picked = [];
  /** @type {number[] | null} */
  #subgroup = null;
  #isLeft = true;

  /** @param {HTMLElement} main */
  constructor(main) {
    this.main = main;
    /** @type {ExploredGroup} */
    this.group = JSON.parse(main.dataset.group ?? '');
    this.all = this.group.names.map((_, x) => x);
    this.inverses = this.group.products.map(row => row.indexOf(this.group.identity));
    this.classOf = this.all.map(x => Explorer.#set(this.all.map(g => this.#conjugate(x, g))));
    /** The box of each subgroup. One box may stand for a whole class. @type {Map<string, {at: number, members: number[]}>} */
    this.boxOf = new Map();
    for (const movers of [[this.group.identity], this.all]) {
      this.group.subgroups.forEach((own, at) => {
        for (const members of movers.map(g => Explorer.#set(own.members.map(x => this.#conjugate(x, g))))) {
          if (!this.boxOf.has(`${members}`)) this.boxOf.set(`${members}`, { at, members });
        }
      });
    }
    const classes = this.classOf.filter((members, x) => members[0] === x);
    this.#part('.classes div').innerHTML = classes
      .map(members => `<p>${members.map(x => `<button data-x="${x}">${this.group.names[x]}</button>`).join('')}</p>`)
      .join('');
    this.#part('.bar').innerHTML = `<button data-do="clear">Clear</button><button data-do="undo">Undo</button>
      <button data-do="cosets">Show their subgroup's cosets</button><button data-do="side"></button><div role="status"></div>`;
    this.boxes = this.#buttons('.lattice g', at => this.#pickBox(at));
    this.vertices = this.#buttons('.graph g', x => this.#pick([...this.#picked, x]));
    this.chips = this.#buttons('.classes button', at => this.#pick([...this.#picked, classes.flat()[at]]));
    /** @type {Record<string, () => void>} */
    const commands = {
      clear: () => this.#pick([]),
      undo: () => this.#pick(this.#picked.slice(0, -1)),
      cosets: () => this.#pick([], this.#generated()),
      side: () => ((this.#isLeft = !this.#isLeft), this.#show()),
    };
    for (const [name, command] of Object.entries(commands)) this.#part(`[data-do=${name}]`).onclick = command;
    main.addEventListener('keydown', ({ key }) => key === 'Backspace' && commands.undo());
    this.#show();
  }

  /** @param {number[]} elements */
  static #set(elements) {
    return [...new Set(elements)].sort((a, b) => a - b);
  }

  /** @param {number} k */
  static #colour(k) {
    return Explorer.COLOURS[k] ?? `hsl(${(k * 137.5) % 360} 60% ${62 + 10 * (k % 3)}%)`;
  }

  /** @param {string} selector */
  #part(selector) {
    const found = this.main.querySelector(selector);
    if (!(found instanceof HTMLElement)) throw new Error(`the page has no ${selector}`);
    return found;
  }

  /**
   * @param {number} x
   * @param {number} g
   */
  #conjugate(x, g) {
    return this.group.products[this.group.products[g][x]][this.inverses[g]];
  }

  #generated(generators = this.#picked) {
    const found = new Set([this.group.identity]);
    for (const x of found) generators.forEach(g => found.add(this.group.products[x][g]));
    return Explorer.#set([...found]);
  }

  /**
   * Tab reaches one of them, and the arrows the others.
   * @param {string} selector
   * @param {(at: number) => void} choose
   */
  #buttons(selector, choose) {
    const buttons = /** @type {HTMLElement[]} */ ([...this.main.querySelectorAll(selector)]);
    buttons[0]?.closest('svg')?.setAttribute('role', 'group');
    buttons.forEach((button, at) => {
      button.setAttribute('role', 'button');
      button.tabIndex = at ? -1 : 0;
      button.onclick = () => choose(at);
      button.onkeydown = event => {
        const step = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1, Enter: 0, ' ': 0 }[event.key];
        if (step === undefined) return;
        event.preventDefault();
        if (!step) return choose(at);
        const next = buttons[(at + step + buttons.length) % buttons.length];
        buttons.forEach(other => (other.tabIndex = other === next ? 0 : -1));
        next.focus();
      };
    });
    return buttons;
  }

  /**
   * @param {number[]} elements
   * @param {number[] | null} [subgroup]
   */
  #pick(elements, subgroup = null) {
    [this.#picked, this.#subgroup] = [elements, subgroup];
    this.#show();
  }

  /** @param {number} at */
  #inBox(at) {
    return [...this.boxOf.values()].filter(own => own.at === at).map(own => own.members);
  }

  /**
   * A box for a class gives its subgroups in turn.
   * @param {number} at
   */
  #pickBox(at) {
    const all = this.#inBox(at);
    this.#pick([], all[(all.findIndex(members => `${members}` === `${this.#subgroup}`) + 1) % all.length]);
  }

  /** @param {number[]} elements */
  #braces(elements) {
    return `{${elements.map(x => this.group.names[x]).join(', ')}}`;
  }

  /** @param {number[]} members */
  #called(members) {
    const box = this.boxOf.get(`${members}`);
    return `${box ? `${this.group.subgroups[box.at].name}, ` : ''}of order ${members.length}`;
  }

  /**
   * Writes out the cosets, and the factor group if there is one. It gives the cosets, and what is to be said.
   * @param {number[]} subgroup
   */
  #showCosets(subgroup) {
    const { names, products, identity, adds } = this.group;
    const coset = (/** @type {number} */ x) => Explorer.#set(subgroup.map(h => (this.#isLeft ? products[x][h] : products[h][x])));
    const cosets = [subgroup, ...this.all.map(coset).filter((members, x) => members[0] === x && !members.includes(identity))];
    const called = (/** @type {number} */ k) => (k ? (this.#isLeft ? [names[cosets[k][0]], 'H'] : ['H', names[cosets[k][0]]]).join(adds ? ' + ' : '') : 'H');
    const tinted = (/** @type {string} */ tag, /** @type {number} */ k) => `<${tag} style="background:${Explorer.#colour(k)}">${called(k)}</${tag}>`;
    const isNormal = subgroup.every(h => this.classOf[h].every(x => subgroup.includes(x)));
    const at = this.boxOf.get(`${subgroup}`)?.at ?? -1;
    const quotient = this.group.subgroups[at]?.quotient;
    let html = `<h2>${this.#isLeft ? 'Left' : 'Right'} cosets</h2>${cosets.map((members, k) => `<p>${tinted('span', k)} = ${this.#braces(members)}</p>`).join('')}`;
    if (isNormal && cosets.length <= Explorer.LARGEST_QUOTIENT) {
      const cell = (/** @type {number} */ x) => tinted('td', cosets.findIndex(members => members.includes(x)));
      const rows = cosets.map(([a], k) => `<tr>${tinted('th', k)}${cosets.map(([b]) => cell(products[a][b])).join('')}</tr>`);
      html += `<h2>The factor group G/H</h2><table><tr><th></th>${cosets.map((_, k) => tinted('th', k)).join('')}</tr>${rows.join('')}</table>`;
    }
    this.#part('.cosets').innerHTML = html;
    const alike = this.#inBox(at).length;
    const said = [
      `H is ${this.#called(subgroup)} and index ${cosets.length}. Each coset has a colour.`,
      isNormal ? `H is normal, so the table falls into blocks${quotient ? `: G/H is ${quotient}` : ''}.` : 'H is not normal, so its left and right cosets differ.',
      alike > 1 ? `Pick its box again for the next of ${alike} conjugates.` : '',
    ];
    return { parts: cosets, said: said.join(' ') };
  }

  /** The sets to colour for the elements that are picked, of which the first counts where they overlap; and what is to be said. */
  #describePicked() {
    const { names, products, identity, adds } = this.group;
    this.#part('.cosets').replaceChildren();
    if (!this.#picked.length) {
      return { parts: [], said: 'Pick a subgroup to see its cosets. Pick elements, in the graph, the table or the classes, to see their product.' };
    }
    const product = this.#picked.reduce((a, b) => products[a][b], identity);
    const generated = this.#generated();
    const tinted = (/** @type {string} */ text, /** @type {number} */ k) => `<span style="background:${Explorer.#colour(k)}">${text}</span>`;
    const factors = this.#picked.length > 1 ? `${this.#picked.map(x => names[x]).join(adds ? ' + ' : ' · ')} = ` : '';
    const said = `${factors}${tinted(names[product], 0)}, of order ${this.#generated([product]).length}.
      ${tinted('Its class', 1)} has size ${this.classOf[product].length}.
      ${tinted('The subgroup generated', 2)} is ${this.#called(generated)}: ${this.#braces(generated)}.`;
    return { parts: [[product], this.classOf[product], generated], said };
  }

  /**
   * @param {number[]} order
   * @param {(x: number) => string} colour
   */
  #showTable(order, colour) {
    const { names, texts, products } = this.group;
    const frame = this.#part('.table div');
    if (order.length <= 8 || texts.join(' ').length <= Explorer.WIDEST_WRITTEN) {
      const cell = (/** @type {string} */ tag, /** @type {number} */ x, /** @type {number[]} */ factors) =>
        `<${tag} data-factors="${factors}" class="${`${factors}` === `${this.#picked}` ? 'picked' : ''}" style="background:${colour(x)}">${names[x]}</${tag}>`;
      const rows = order.map(a => `<tr>${cell('th', a, [a])}${order.map(b => cell('td', products[a][b], [a, b])).join('')}</tr>`);
      frame.innerHTML = `<table><tr><th></th>${order.map(b => cell('th', b, [b])).join('')}</tr>${rows.join('')}</table>`;
      for (const own of frame.querySelectorAll('[data-factors]')) {
        own.addEventListener('click', () => this.#pick(JSON.parse(`[${own.getAttribute('data-factors')}]`)));
      }
      return;
    }
    const canvas = Object.assign(document.createElement('canvas'), { width: order.length, height: order.length, role: 'img', ariaLabel: 'The table' });
    const pen = canvas.getContext('2d');
    if (!pen) return frame.replaceChildren('This browser cannot draw the table.');
    const places = this.all.map(x => order.indexOf(x));
    for (const x of order) {
      pen.fillStyle = colour(x);
      order.forEach((a, row) => pen.fillRect(places[products[this.inverses[a]][x]], row, 1, 1));
    }
    const under = (/** @type {MouseEvent} */ { offsetX, offsetY }) =>
      [offsetY, offsetX].map(offset => order[Math.max(0, Math.min(order.length - 1, Math.floor((offset / canvas.clientWidth) * order.length)))]);
    canvas.onclick = event => this.#pick(under(event));
    canvas.onmousemove = event => (canvas.title = under(event).map(x => texts[x]).join(' · '));
    frame.replaceChildren(canvas);
  }

  #show() {
    const { parts, said } = this.#subgroup ? this.#showCosets(this.#subgroup) : this.#describePicked();
    const partOf = this.all.map(x => parts.findIndex(members => members.includes(x)));
    const colour = (/** @type {number} */ x) => (partOf[x] < 0 ? '#FFFFFF' : Explorer.#colour(partOf[x]));
    const shade = (/** @type {number} */ x) => `hsl(${(300 * x) / this.all.length} 55% 82%)`;
    this.#showTable(this.#subgroup ? parts.flat() : this.all, parts.length ? colour : shade);
    this.vertices.forEach((vertex, x) => {
      vertex.setAttribute('aria-pressed', `${this.#picked.includes(x)}`);
      vertex.querySelector('rect')?.setAttribute('style', parts.length ? `fill:${colour(x)}` : '');
    });
    for (const chip of this.chips) {
      chip.setAttribute('aria-pressed', `${this.#picked.includes(Number(chip.dataset.x))}`);
      chip.style.background = colour(Number(chip.dataset.x));
    }
    const marked = this.boxOf.get(`${this.#subgroup ?? parts[2]}`)?.at;
    this.boxes.forEach((box, at) => box.setAttribute('aria-pressed', `${at === marked}`));
    this.#part('[role=status]').innerHTML = said;
    this.#part('[data-do=side]').textContent = this.#isLeft ? 'Right cosets' : 'Left cosets';
    for (const name of ['undo', 'cosets']) this.#part(`[data-do=${name}]`).toggleAttribute('disabled', !this.#picked.length);
    this.#part('[data-do=side]').toggleAttribute('disabled', !this.#subgroup);
  }
}
