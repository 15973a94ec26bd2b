// The main job from end to end, and the lesson's player.

import assert from "node:assert/strict";
import { test } from "node:test";

import { canvasOf, eventually } from "./support/canvas.js";
import { fragment, readCase, started, withPage } from "./support/index.js";

const SUBSET = fragment({ text: readCase("course/nfa-ends-in-01.dh"), op: "subset" });

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const doubleClick = (surface, at) => surface.dispatchEvent(new MouseEvent("dblclick", { ...at, bubbles: true }));
const built = (page) => page.locator('svg.diagram[data-role="result"] g.state');
const names = (states) => states.evaluateAll((all) => all.map((state) => state.dataset.state));
const atStep = (page, step) =>
  eventually(async () => assert.equal(await page.getByRole("slider", { name: "Step" }).inputValue(), String(step)));

test("draw an NFA, watch it become a minimal DFA, and share the step", () =>
  withPage({}, async (page) => {
    const canvas = canvasOf(page);
    await eventually(async () => assert.ok((await canvas.diagram.locator("g.state").count()) > 1, "it opens on an example"));
    await press(page, "New");
    await page.getByRole("dialog").getByRole("button").filter({ hasText: /finite automaton/i }).click();
    await canvas.shows("");
    for (const across of [0.2, 0.5, 0.8]) {
      const { x, y } = await canvas.place(across, 0.5);
      await page.mouse.dblclick(x, y);
      // Playwright's two clicks reach Firefox apart, so it reports no double click on any page.
      if (process.env.FIREFOX) await page.getByRole("application").evaluate(doubleClick, { clientX: x, clientY: y });
    }
    for (const [from, to, label] of [["q0", "q0", "0,1"], ["q0", "q1", "0"], ["q1", "q2", "1"], ["q2", "q2", "0,1"]]) {
      await canvas.drag(await canvas.rim(from), await canvas.center(to));
      await page.keyboard.type(`${label}\n`);
    }
    await canvas.state("q2").click();
    await canvas.button("Final").click();
    await canvas.shows(">q0 q1 *q2 q0-0,1-q0 q0-0-q1 q1-1-q2 q2-0,1-q2");
    assert.match(await page.getByRole("textbox", { name: "Machine as text" }).inputValue(), /^nfa\n[^]*q1 -> q2 : 1/);

    await press(page, "Convert to DFA");
    await press(page, "Next step");
    await press(page, "Next step");
    await eventually(async () => assert.deepEqual(await names(built(page)), ["[q0]", "[q0,q1]"]));
    await press(page, "Last step");
    await eventually(async () => assert.equal(await built(page).count(), 4));

    await press(page, "Minimize");
    const first = Number(await page.getByRole("slider", { name: "Step" }).inputValue());
    await press(page, "Next step");
    await atStep(page, first + 1);
    await eventually(async () => assert.match(page.url(), new RegExp(`op=minimize&step=${first + 1}`)));
    const caption = await page.locator(".caption").innerText();
    await withPage({ open: new URL(page.url()).hash }, async (other) => {
      assert.equal(await other.locator(".caption").innerText(), caption);
    });

    await press(page, "Last step");
    await eventually(async () => assert.equal(await built(page).count(), 3));
    await page.getByRole("checkbox", { name: "Rename A, B, C" }).check();
    await press(page, "Open result");
    await canvas.shows(">A B *C A-1-A A-0-B B-0-B B-1-C C-0,1-C");
    await press(page, "Back");
    await canvas.shows(">q0 q1 *q2 q0-0,1-q0 q0-0-q1 q1-1-q2 q2-0,1-q2");
  }));

test("a dropped JFLAP file opens", () =>
  withPage({}, async (page) => {
    const jff = `<structure><type>fa</type><automaton>
      <state id="0" name="p"><x>50</x><y>50</y><initial/></state><state id="1" name="q"><x>200</x><y>50</y><final/></state>
      <transition><from>0</from><to>1</to><read/></transition></automaton></structure>`;
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "machine.jff"));
      return transfer;
    }, jff);
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await canvasOf(page).shows(">p *q p-ε-q");
  }));

test("the player answers to keys, plays to the end, and moves no state", () =>
  withPage({ open: SUBSET }, async (page) => {
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowRight");
    await page.keyboard.press("ArrowLeft");
    await atStep(page, 1);
    const outline = built(page).first().locator("circle, rect").first();
    // The centre, since a lit outline is thicker.
    const center = () => outline.boundingBox().then((box) => [box.x + box.width / 2, box.y + box.height / 2].map(Math.round));
    const before = await center();
    await page.getByRole("combobox", { name: "Speed" }).selectOption("4×");
    await page.getByRole("slider", { name: "Step" }).focus();
    await page.keyboard.press("Space");
    await eventually(async () => assert.match(await page.locator(".caption").innerText(), /^Done/));
    assert.deepEqual(await center(), before);
    await page.reload();
    await started(page);
    assert.match(await page.locator(".caption").innerText(), /^Done/);
  }));

test("pointing at a DFA state lights its NFA states", () =>
  withPage({ open: `${SUBSET}&step=last` }, async (page) => {
    await page.locator('g.state[data-state="[q0,q2]"]').hover();
    const lit = page.locator('svg.diagram[data-role="source"] g.state.active');
    await eventually(async () => assert.deepEqual(await names(lit), ["q0", "q2"]));
  }));
