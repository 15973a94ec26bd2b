//! A link as a QR code that fills the screen.

use qrcodegen::{QrCode, QrCodeEcc};
use yew::prelude::*;

use crate::dialog::Dialog;

/// The light border that scanners need, in modules.
const QUIET_ZONE: i32 = 4;
/// With more modules to a side than this, phones at the back of a hall fail.
const DENSE: i32 = 77;

pub fn dialog(link: &str, title: &str, is_local: bool, on_close: Callback<()>) -> Html {
    // A projected code is never torn or dirty, so the least correction gives the largest modules.
    let body = match QrCode::encode_binary(link.as_bytes(), QrCodeEcc::Low) {
        Ok(code) => html! {
            <>
                { picture(&code) }
                if is_local {
                    <p class="message">{ "This link works only on this computer, so phones cannot open it." }</p>
                } else if code.size() > DENSE {
                    <p class="message">{ "The machine is large, so this code scans only from close by." }</p>
                } else {
                    <p>{ title }</p>
                }
            </>
        },
        Err(_) => html! {
            <p class="message error" role="alert">{ "The link is too long for a QR code. Send the link, or save the machine as a web page." }</p>
        },
    };
    html! { <Dialog title="QR code" class="qr" {on_close}>{ body }</Dialog> }
}

fn picture(code: &QrCode) -> Html {
    let mut path = String::new();
    for (x, y) in (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y))) {
        if code.get_module(x, y) {
            path += &format!("M{} {}h1v1h-1z", x + QUIET_ZONE, y + QUIET_ZONE);
        }
    }
    let side = code.size() + 2 * QUIET_ZONE;
    html! {
        <svg role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")} shape-rendering="crispEdges">
            <rect width="100%" height="100%" fill="#fff" />
            <path d={path} fill="#000" />
        </svg>
    }
}
