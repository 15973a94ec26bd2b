//! The diagram being edited. The behaviour is [`deltahat_editor`]'s; this draws it and reports events.

mod bar;
mod glide;
mod help;
mod hints;
mod keyboard;
mod marks;
mod picture;
mod pointer;
mod prompt;
mod toolbar;

use deltahat_diagram::Point;
use deltahat_editor::{Command, Editor, Message, Pointer, Target, Viewport};
use deltahat_lesson::{Picture, Stage, kind_name};
use deltahat_page::Action;
use web_sys::{FocusOptions, HtmlElement};
use yew::prelude::*;

use crate::browser::size::use_size;
use crate::diagram::shapes::{number, view_box};
use crate::diagram::too_large;
use crate::handle::{Handle, Same, render_before_next_event};
use bar::Bar;
use picture::Shapes;
use pointer::Hover;
use prompt::PromptBox;

/// The distance between the dots of the background, in the world.
const DOT_SPACING: f64 = 24.0;
/// Below this zoom, a letter is a dot.
const ILLEGIBLE: f64 = 0.12;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// Its editor is what is drawn, and `Action::Edit` changes it.
    pub page: Handle,
    /// The lights of a word's run: a look for each state and for each of the document's arrows.
    pub lights: Option<Same<Stage>>,
    /// Whether it is in someone else's page, whose scrolling and keys it must leave alone.
    #[prop_or_default]
    pub embedded: bool,
}

/// How the parts of the canvas reach the editor and the element that is drawn on.
#[derive(Clone, PartialEq)]
struct Tools {
    page: Handle,
    surface: NodeRef,
}

impl Tools {
    fn read<T>(&self, look: impl FnOnce(&Editor) -> T) -> T {
        look(self.page.read().editor())
    }

    fn send(&self, message: Message) {
        // A new size comes from a render, not from the user.
        let is_input = !matches!(message, Message::Resize(_));
        self.page.send.emit(Action::Edit(message));
        if is_input {
            render_before_next_event();
        }
    }

    fn on(&self, command: Command) -> Callback<MouseEvent> {
        self.page.on(Action::Edit(Message::Command(command)))
    }

    fn listen<E>(&self, listener: impl Fn(&Self, E) + 'static) -> Callback<E> {
        let tools = self.clone();
        Callback::from(move |event| listener(&tools, event))
    }

    fn focus(&self) {
        self.surface.cast().iter().for_each(focus_in_place);
    }

    /// For `mousedown` on buttons, so that after a click the keys still go to the drawing.
    fn keep_focus(&self) -> Callback<MouseEvent> {
        self.listen(|tools, event: MouseEvent| {
            event.prevent_default();
            tools.focus();
        })
    }
}

/// Scrolling to the focused element would move the canvas under the pointer.
fn focus_in_place(element: &HtmlElement) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.focus_with_options(&options);
}

#[component]
pub fn Canvas(Props { page, lights, embedded }: &Props) -> Html {
    let tools = Tools { page: page.clone(), surface: use_node_ref() };
    let state = page.read();
    let editor = state.editor();

    let size = use_size(&tools.surface);
    use_effect_with((size, editor.viewport().size), {
        let tools = tools.clone();
        move |&(size, known)| {
            if size != known {
                tools.send(Message::Resize(size));
            }
        }
    });
    let described = (Same(editor.document().clone()), editor.notation(), lights.clone());
    let description = use_memo(described, |(document, notation, lights)| match lights {
        Some(stage) => stage.describe(),
        None => Stage::showing(kind_name(document), &Picture::new(document.0.clone(), *notation)).describe(),
    });
    // What is pointed at is the canvas's own state, so the page is not redrawn for it.
    let (hovering, pointed_hint) = (use_state_eq(|| None::<Pointer>), use_state_eq(|| None));
    let hover = hovering.map(|Pointer { at, device, .. }| Hover { target: editor.target_at(at, device), at });
    let hovered = hover.map_or(Target::Canvas, |hover| hover.target);
    let is_help_open = use_state_eq(|| false);
    let show_help = |open| {
        let is_open = is_help_open.setter();
        Callback::from(move |()| is_open.set(open))
    };
    let keys = keyboard::use_keys(&tools, *embedded, show_help(true));
    let pointer = pointer::Listeners::new(&tools, hovering.setter(), hovered, keys.is_space_held, *embedded);
    let gliding = glide::use_glide(editor.glide().cloned().map(Same));

    let hover = hover.filter(|_| !editor.is_busy());
    let (drawing, viewport) = match &gliding {
        Some((drawing, viewport)) => (Some(drawing), *viewport),
        None => (editor.drawing(), editor.viewport()),
    };
    let hinted = pointed_hint.and_then(|index: usize| editor.hints().get(index));
    let picture = drawing.map_or_else(
        || too_large(editor.document().states.len()),
        |drawing| {
            html! {
                <svg class={classes!("diagram", (viewport.zoom < ILLEGIBLE).then_some("distant"))} data-role="source" role="img" aria-label={(*description).clone()}
                    viewBox={view_box(viewport.visible())} preserveAspectRatio="xMinYMin slice">
                    { marks::under(editor, drawing, hover, hinted) }
                    <Shapes figure={Same(drawing.figure.clone())} scene={Same(drawing.scene.clone())}
                        selection={editor.selection().clone()} lights={lights.clone()} />
                    { marks::over(editor, drawing, hover) }
                </svg>
            }
        },
    );
    let is_blank =
        editor.document().states.is_empty() && editor.document().notes.is_empty() && !editor.is_busy();
    let class = classes!("canvas", embedded.then_some("embedded"), keys.is_set_aside.then_some("pointing"));
    let cursor = pointer::cursor(editor, hover, keys.is_space_held);
    html! {
        <>
            <div {class} onkeydown={keys.down} onkeyup={keys.up} onpointerdown={keys.set_aside}>
                { toolbar::toolbar(&tools, editor, show_help(true)) }
                <div class="sheet">
                    <div ref={&tools.surface} class="surface" style={format!("cursor:{cursor};{}", dots(viewport))}
                        tabindex="0" role="application" aria-label="Drawing. Press question mark for the keys."
                        onpointerdown={pointer.down} onpointermove={pointer.moved} onpointerup={pointer.up}
                        onpointercancel={pointer.cancel} onpointerleave={pointer.leave} ondblclick={pointer.double}
                        onwheel={pointer.wheel} oncontextmenu={pointer::prevent()} ontouchend={pointer::prevent()}
                        onblur={keys.blur}>
                        { picture }
                    </div>
                    if is_blank { { help::invitation() } }
                    if gliding.is_none() && editor.bar_center(Point::default()).is_some() {
                        <Bar tools={tools.clone()} />
                    }
                    if let Some(prompt) = editor.prompt() {
                        <PromptBox tools={tools.clone()} prompt={prompt.clone()} {viewport} />
                    }
                    { hints::notice(editor) }
                </div>
                { hints::hints(&tools, editor, pointed_hint.setter()) }
            </div>
            if *is_help_open { { help::dialog(show_help(false)) } }
        </>
    }
}

/// The background's dots move with the drawing, which shows that an empty stretch is being panned.
fn dots(viewport: Viewport) -> String {
    // Zoomed out, every other dot is left out, and so on.
    let spacing = DOT_SPACING * viewport.zoom * viewport.zoom.recip().log2().round().max(0.0).exp2();
    let origin = viewport.to_screen(Point::default());
    let [x, y] = [origin.x, origin.y].map(|at| number(at.rem_euclid(spacing)));
    format!("background-size:{spacing:.2}px {spacing:.2}px;background-position:{x}px {y}px")
}
