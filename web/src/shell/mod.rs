//! The page round the machine: it owns the state, and ties it to the address bar and to storage.

mod alerts;
mod content;
mod header;
pub mod library;
mod opening;
mod settings;
mod workbench;
mod workspace;

use std::cell::RefCell;

use deltahat_page::{Action, Shelf};
use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Timeout;
use wasm_bindgen::JsCast;
use yew::prelude::*;

use crate::browser::address::{self, Address};
use crate::browser::storage::LocalStore;
use crate::browser::{files, now, window};
use crate::handle::{Handle, Same};
pub use content::Content;
use header::Header;
pub use opening::Opening;
use settings::Display;

type SharedShelf = Same<RefCell<Shelf<LocalStore>>>;

pub enum Message {
    Act(Box<Action>),
    SetDisplay(Display),
    WriteAddress,
}

/// Milliseconds until the address is first written: time for a paint.
const FIRST_WRITE: u32 = 50;

pub struct App {
    page: Handle,
    shelf: SharedShelf,
    display: Display,
    address: Address,
    /// The page's count of journeys when the address was last written.
    journeys: u32,
    /// Whether the address holds a link that could not be opened.
    keeps_address: bool,
    retry: Option<Timeout>,
    _listeners: [EventListener; 4],
}

impl Component for App {
    type Message = Message;
    type Properties = Opening;

    fn create(context: &Context<Self>) -> Self {
        let send = context.link().callback(|action| Message::Act(Box::new(action)));
        let Opening { fragment, page, shelf } = context.props();
        if *fragment != address::fragment() {
            send.emit(Action::Navigate(address::fragment()));
        }
        // Writing a link may need a part of the module that the first diagram does not.
        let link = context.link().clone();
        let first_write = Timeout::new(FIRST_WRITE, move || link.send_message(Message::WriteAddress));
        Self {
            _listeners: listen(&send),
            page: Handle::new(page.0.clone(), send),
            shelf: shelf.clone(),
            display: Display::load(),
            address: Address::default(),
            journeys: 0,
            keeps_address: true,
            retry: Some(first_write),
        }
    }

    fn update(&mut self, context: &Context<Self>, message: Message) -> bool {
        match message {
            Message::Act(action) => {
                let is_navigation = matches!(*action, Action::Navigate(_));
                let identity = self.page.read().identity();
                self.page.apply(*action);
                if self.page.read().identity() != identity {
                    let resumption = self.shelf.borrow().resumption(&self.page.read());
                    resumption.into_iter().for_each(|action| self.page.apply(action));
                }
                self.publish(context, is_navigation);
            }
            Message::SetDisplay(display) => {
                display.store();
                self.display = display;
            }
            Message::WriteAddress => {
                self.publish(context, false);
                return false;
            }
        }
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let page = &self.page;
        let class = classes!("deltahat", "page", self.display.presenting.then_some("presenting"));
        html! {
            <div {class} data-theme={self.display.theme.name()}>
                <style>{ crate::STYLE }</style>
                <Header page={page.clone()} shelf={self.shelf.clone()} display={self.display}
                    on_display={context.link().callback(Message::SetDisplay)} />
                <main><Content page={page.clone()} /></main>
            </div>
        }
    }
}

impl App {
    /// Brings the saved machine, the address and the tab's title up to date.
    fn publish(&mut self, context: &Context<Self>, is_navigation: bool) {
        let page = self.page.read();
        if page.editor().is_dragging() {
            return;
        }
        if let Some(warning) = self.shelf.borrow_mut().save(&page, now()) {
            context.link().send_message(Message::Act(Box::new(Action::Warn(warning.to_owned()))));
        }
        // A link that could not be opened stays in the address bar, where it can be mended.
        let is_faulty = page.alerts().iter().any(|alert| alert.is_error)
            || page.typing().error.is_some() && !page.is_own();
        self.keeps_address = is_faulty && (is_navigation || self.keeps_address);
        if !self.keeps_address {
            let push = std::mem::replace(&mut self.journeys, page.journeys()) != page.journeys();
            self.retry = self.address.write(&page.fragment(), push).then(|| {
                let link = context.link().clone();
                Timeout::new(address::SLOW_INTERVAL, move || link.send_message(Message::WriteAddress))
            });
        }
        let title = match page.assignment().map_or(&*page.document().title, |open| open.sheet().name()) {
            "" => "Deltahat: automata, step by step".to_owned(),
            title => format!("{title} · Deltahat"),
        };
        window().document().iter().filter(|d| d.title() != title).for_each(|d| d.set_title(&title));
    }
}

/// Follows the address bar, and takes what is dropped or pasted anywhere.
fn listen(send: &Callback<Action>) -> [EventListener; 4] {
    let navigate = send.reform(|()| Action::Navigate(address::fragment()));
    let on_files = |name: &'static str, send: Option<Callback<Action>>| {
        EventListener::new_with_options(
            &window(),
            name,
            EventListenerOptions::enable_prevent_default(),
            move |event| {
                let transfer = event.dyn_ref::<DragEvent>().and_then(DragEvent::data_transfer);
                if let Some(transfer) =
                    transfer.filter(|transfer| transfer.types().includes(&"Files".into(), 0))
                {
                    event.prevent_default();
                    match (&send, transfer.files()) {
                        (Some(send), Some(class)) if class.length() > 1 => {
                            crate::exercise::add_files(&class, send)
                        }
                        (Some(send), file) => files::open_first(file, send),
                        (None, _) => {}
                    }
                }
            },
        )
    };
    [
        EventListener::new(&window(), "popstate", move |_| navigate.emit(())),
        files::open_pasted(send.clone()),
        on_files("dragover", None),
        on_files("drop", Some(send.clone())),
    ]
}
