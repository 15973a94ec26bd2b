//! What a `<delta-hat>` draws. The element itself is `web/js/element.js`.

mod figure;

use std::rc::Rc;

use deltahat_formats::link;
use deltahat_page::{Action, Embedding, Shelf};
use wasm_bindgen::prelude::*;
use yew::AppHandle;
use yew::prelude::*;

pub use figure::Figure;

use crate::api::pairs;
use crate::browser::now;
use crate::browser::storage::{self, LocalStore};
use crate::handle::{Handle, Place, Same};
use crate::lesson::Autoplay;
use crate::shell::Content;

/// One embedded machine, for the element to drive.
#[wasm_bindgen]
pub struct Embed {
    app: AppHandle<Root>,
    source: Same<Vec<u8>>,
}

#[wasm_bindgen]
impl Embed {
    /// Draws `source` inside `element`. `attributes` are names and values in turn, and `editor` is the
    /// address of the whole page.
    #[wasm_bindgen(constructor)]
    pub fn new(element: web_sys::Element, source: Vec<u8>, attributes: Vec<String>, editor: String) -> Self {
        let source = Same::new(source);
        let props = Props {
            source: source.clone(),
            attributes: pairs(attributes),
            editor,
            is_dark: false,
            is_seen: false,
        };
        Self { app: yew::Renderer::with_root_and_props(element, props).render(), source }
    }

    /// Follows the element's attributes, the darkness of the page round it, and whether it has been in view.
    pub fn update(&mut self, attributes: Vec<String>, editor: String, is_dark: bool, is_seen: bool) {
        let (source, attributes) = (self.source.clone(), pairs(attributes));
        self.app.update(Props { source, attributes, editor, is_dark, is_seen });
    }

    /// Removes what was drawn, with its timers and listeners.
    pub fn close(self) {
        self.app.destroy();
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    source: Same<Vec<u8>>,
    attributes: Vec<(String, String)>,
    editor: String,
    is_dark: bool,
    is_seen: bool,
}

/// Owns an embed's page, as `App` does the site's, but never touches the address. It uses storage only
/// for the work on an exercise.
pub struct Root(Result<(Embedding, Handle), Rc<str>>, Option<Shelf<LocalStore>>);

fn place(embedding: &Embedding, page: &Handle) -> Place {
    if embedding.manner.editable || page.read().assignment().is_some() {
        Place::EditableEmbed
    } else {
        Place::Embed
    }
}

impl Component for Root {
    type Message = Action;
    type Properties = Props;

    fn create(context: &Context<Self>) -> Self {
        let Props { source, attributes, .. } = context.props();
        let mut shelf = None;
        let opened = Embedding::open(source, attributes).map_err(Rc::from).map(|(embedding, mut page)| {
            if page.assignment().is_some() {
                let shelf = shelf.insert(storage::shelf());
                shelf.resumption(&page).into_iter().for_each(|action| page.update(action));
                shelf.save(&page, now());
            }
            let mut page = Handle::new(Rc::new(page.into()), context.link().callback(|action| action));
            page.place = place(&embedding, &page);
            (embedding, page)
        });
        Self(opened, shelf)
    }

    fn changed(&mut self, context: &Context<Self>, _: &Props) -> bool {
        if let Ok((embedding, page)) = &mut self.0 {
            embedding.follow(&context.props().attributes).into_iter().for_each(|action| page.apply(action));
            page.place = place(embedding, page);
        }
        true
    }

    fn update(&mut self, _: &Context<Self>, action: Action) -> bool {
        let Ok((_, page)) = &mut self.0 else { return false };
        page.apply(action);
        let shelf = self.1.as_mut().filter(|_| !page.read().editor().is_dragging());
        if shelf.and_then(|shelf| shelf.save(&page.read(), now())).is_some() {
            let warning =
                "Your work is not being saved in this browser. “Open in editor” and “Hand in” still hold it.";
            page.apply(Action::Warn(warning.to_owned()));
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let Props { source, editor, is_dark, is_seen, .. } = context.props();
        let surroundings = AttrValue::from(if *is_dark { "dark" } else { "light" });
        let (manner, page) = match &self.0 {
            Ok((embedding, page)) => (&embedding.manner, page),
            Err(problem) => return failure(problem, source, surroundings),
        };
        let state = page.read();
        let title = &state.document().title;
        let class = classes!("deltahat", "embed", (page.place == Place::Embed).then_some("fixed"));
        html! {
            <div {class} data-theme={manner.theme.clone().map_or(surroundings, AttrValue::from)} lang="en"
                role="group" aria-label={if title.is_empty() { "Automaton".to_owned() } else { title.clone() }}>
                <a class="open" href={format!("{editor}#{}", state.fragment())} target="_blank" rel="noopener">{ "Open in editor" }</a>
                <ContextProvider<Autoplay> context={Autoplay(manner.autoplay && *is_seen)}>
                    <Content page={page.clone()} />
                </ContextProvider<Autoplay>>
            </div>
        }
    }
}

/// The reason, above the lines that it speaks of.
fn failure(problem: &str, source: &[u8], theme: AttrValue) -> Html {
    let source = String::from_utf8_lossy(&source[..source.len().min(4000)]);
    let source = link::text_of(&source).map_or(source, Into::into);
    html! {
        <div class="deltahat embed failed" data-theme={theme} lang="en">
            <div class="message error"><p role="alert">{ problem }</p></div>
            if source.trim().contains('\n') {
                <ol class="listing">{ for source.lines().take(40).map(|line| html! { <li>{ line }</li> }) }</ol>
            }
        </div>
    }
}
