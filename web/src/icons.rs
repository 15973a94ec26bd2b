//! Line icons, each a path on a 24 × 24 grid.

use yew::prelude::*;

pub const ADD_STATE: &str = "M12 3.5a8.5 8.5 0 100 17 8.5 8.5 0 000-17zM12 8.5v7M8.5 12h7";
pub const BACK: &str = "M19 12H5M11 6l-6 6 6 6";
pub const CHECK: &str = "M5 12.5l4.5 4.5L19 7.5";
pub const CLOSE: &str = "M6 6l12 12M18 6L6 18";
pub const DELETE: &str = "M4.5 7h15M9.5 7V4.5h5V7M6.5 7l1 12.5h9l1-12.5";
pub const DUPLICATE: &str = "M9 9h11v11H9zM15 5.5V4H4v11h1.5";
pub const EXAMPLES: &str = "M4 4h6.5v6.5H4zM13.5 4H20v6.5h-6.5zM4 13.5h6.5V20H4zM13.5 13.5H20V20h-6.5z";
pub const EXERCISES: &str = "M4 7l2 2 3.5-4M4 16l2 2 3.5-4M13 7.5h7M13 16.5h7";
pub const FIRST: &str = "M6 5v14M18 5l-8 7 8 7";
pub const FIT: &str = "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5";
pub const HELP: &str = "M8.5 8.5a3.5 3.5 0 115.2 3.1C12.6 12.2 12 13 12 14.5M12 18.5v.2";
pub const LAST: &str = "M18 5v14M6 5l8 7-8 7";
pub const PRINT: &str = "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z";
pub const LINK: &str =
    "M9.5 14.5l5-5M11 6.5l1.5-1.5a4.6 4.6 0 016.5 6.5L17.5 13M13 17.5L11.5 19A4.6 4.6 0 015 12.5L6.5 11";
pub const NEXT: &str = "M9 5l8 7-8 7";
pub const NOTE: &str = "M5.5 7.5V5h13v2.5M12 5v14M9.5 19h5";
pub const OPEN: &str = "M3.5 6v13h17V8.5h-9L9.5 6z";
pub const PAUSE: &str = "M7 5h3v14H7zM14 5h3v14h-3z";
pub const PLAY: &str = "M8 5l11 7-11 7z";
pub const PLUS: &str = "M12 5v14M5 12h14";
pub const PREVIOUS: &str = "M15 5l-8 7 8 7";
pub const REDO: &str = "M15 5l4.5 4.5L15 14M19.5 9.5h-10a4.8 4.8 0 000 9.6H13";
pub const SAVED: &str = "M12 3.5a8.5 8.5 0 100 17 8.5 8.5 0 000-17zM12 7.5V12l3 2";
pub const SETTINGS: &str =
    "M4 8h9M17 8h3M4 16h3M11 16h9M15 6a2 2 0 100 4 2 2 0 000-4zM9 14a2 2 0 100 4 2 2 0 000-4z";
pub const TIDY: &str = "M10 6l1.8 5.2L17 13l-5.2 1.8L10 20l-1.8-5.2L3 13l5.2-1.8zM18.5 3v5M16 5.5h5";
pub const UNDO: &str = "M9 5L4.5 9.5 9 14M4.5 9.5h10a4.8 4.8 0 010 9.6H11";
pub const UP: &str = "M12 19V5M6 11l6-6 6 6";
pub const ZOOM_IN: &str = "M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13zM15.5 15.5L20 20M8 10.5h5M10.5 8v5";
pub const ZOOM_OUT: &str = "M10.5 4a6.5 6.5 0 100 13 6.5 6.5 0 000-13zM15.5 15.5L20 20M8 10.5h5";

/// The icon with this path. It is decoration: the button round it has the name.
pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 24 24" aria-hidden="true"><path d={path} /></svg> }
}

/// A button that shows only an icon.
pub fn icon_button(path: &'static str, name: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Html {
    let name = name.into();
    html! { <button type="button" class="quiet square" aria-label={&name} title={&name} {onclick}>{ icon(path) }</button> }
}
