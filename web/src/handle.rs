//! How components reach the page's state.

use std::cell::{Ref, RefCell};
use std::ops::Deref;
use std::pin::pin;
use std::rc::Rc;
use std::task::{self, Waker};

use deltahat_page::{Action, Page};
use yew::prelude::*;

/// Where a machine is shown. In an embed the address, storage and keys are someone else's.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    Page,
    Embed,
    EditableEmbed,
}

/// The page, for reading, and the way to change it. It differs from the last after every action.
#[derive(Clone)]
pub struct Handle {
    page: Rc<RefCell<Page>>,
    revision: u64,
    pub place: Place,
    /// Sends an action. It is equal across renders, so components that hold only this are not redrawn.
    pub send: Callback<Action>,
}

impl Handle {
    pub fn new(page: Rc<RefCell<Page>>, send: Callback<Action>) -> Self {
        Self { page, revision: 0, place: Place::Page, send }
    }

    /// The page. Let go of it before sending an action.
    pub fn read(&self) -> Ref<'_, Page> {
        self.page.borrow()
    }

    /// For the component that owns the page: does the action.
    pub fn apply(&mut self, action: Action) {
        self.page.borrow_mut().update(action);
        self.revision += 1;
    }

    /// A listener that always sends `action`.
    pub fn on<E: 'static>(&self, action: Action) -> Callback<E> {
        self.send.reform(move |_| action.clone())
    }
}

/// After a slow render Yew pauses, and the next key would meet old listeners, or none.
pub fn render_before_next_event() {
    wasm_bindgen_futures::spawn_local(async {
        // One poll does the work. Two flushes that are awaited keep waking each other, and the pause never ends.
        let _ = pin!(yew::scheduler::flush()).poll(&mut task::Context::from_waker(Waker::noop()));
    });
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        self.revision == other.revision && self.place == other.place && Rc::ptr_eq(&self.page, &other.page)
    }
}

/// The properties of a component that needs only the page.
#[derive(Properties, PartialEq)]
pub struct PageProps {
    pub page: Handle,
}

/// Shared data that is compared by address, so that asking whether to redraw costs nothing.
pub struct Same<T>(pub Rc<T>);

impl<T> Same<T> {
    pub fn new(value: T) -> Self {
        Self(Rc::new(value))
    }
}

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> Deref for Same<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.0
    }
}

/// A listener that calls `callback` for the events that `filter` turns into something.
pub fn only_when<E, T: 'static>(
    callback: &Callback<T>,
    filter: impl Fn(E) -> Option<T> + 'static,
) -> Callback<E> {
    let callback = callback.clone();
    Callback::from(move |event| filter(event).into_iter().for_each(|value| callback.emit(value)))
}
