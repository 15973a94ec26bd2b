//! The notation, which travels in the link, and the display, which stays in this browser.

use deltahat_formats::Notation;
use deltahat_page::{Action, Store};
use yew::prelude::*;

use crate::browser::storage::LocalStore;
use crate::dialog::Dialog;
use crate::handle::Handle;

const THEME_KEY: &str = "deltahat.theme";

#[derive(Clone, Copy, PartialEq)]
pub enum Theme {
    System,
    Light,
    Dark,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Display {
    pub theme: Theme,
    /// Large type and no side panel, for a projector.
    pub presenting: bool,
}

impl Theme {
    const ALL: [Self; 3] = [Self::System, Self::Light, Self::Dark];

    pub fn name(self) -> &'static str {
        ["auto", "light", "dark"][self as usize]
    }
}

impl Display {
    pub fn load() -> Self {
        let stored = LocalStore.get(THEME_KEY);
        let theme = Theme::ALL.into_iter().find(|theme| Some(theme.name()) == stored.as_deref());
        Self { theme: theme.unwrap_or(Theme::System), presenting: false }
    }

    pub fn store(self) {
        LocalStore.set(THEME_KEY, self.theme.name());
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub display: Display,
    pub on_display: Callback<Display>,
    pub on_close: Callback<()>,
}

fn choices(legend: &'static str, names: &[&'static str], chosen: usize, choose: Callback<usize>) -> Html {
    let options = names.iter().enumerate().map(|(index, name)| {
        html! {
            <label class="choice">
                <input type="radio" name={legend} checked={index == chosen} onchange={choose.reform(move |_| index)} />
                { *name }
            </label>
        }
    });
    html! { <fieldset><legend>{ legend }</legend><div class="row choices">{ for options }</div></fieldset> }
}

#[component]
pub fn Settings(Props { page, display, on_display, on_close }: &Props) -> Html {
    let (notation, display) = (page.read().view().notation, *display);
    let switch = |legend, names: [&'static str; 2], flag: fn(&mut Notation) -> &mut bool| {
        let choose = page.send.reform(move |index: usize| {
            let mut notation = notation;
            *flag(&mut notation) = index == 1;
            Action::SetNotation(notation)
        });
        choices(legend, &names, usize::from(*flag(&mut { notation })), choose)
    };
    let choose_theme = on_display.reform(move |index: usize| Display { theme: Theme::ALL[index], ..display });
    let choose_size = on_display.reform(move |index| Display { presenting: index == 1, ..display });
    html! {
        <Dialog title="View" {on_close}>
            { choices("Size", &["Normal", "Presenter view"], usize::from(display.presenting), choose_size) }
            { choices("Theme", &["Like the system", "Light", "Dark"], display.theme as usize, choose_theme) }
            { switch("The empty word", ["ε", "λ"], |notation| &mut notation.lambda) }
            { switch("A state made from a set", ["[p,q]", "{p,q}"], |notation| &mut notation.braces) }
            { switch("The dead state of a result", ["Shown", "Hidden"], |notation| &mut notation.hide_dead) }
            <p class="muted">{ "The last three travel in the link, so that readers see your course's notation." }</p>
        </Dialog>
    }
}
