//! Keeping a link to what is shown in the address bar.

use std::collections::VecDeque;

use wasm_bindgen::JsValue;

use super::{now, window};

/// Browsers ignore or refuse history calls past about 100 in ten seconds.
const MOST_WRITES: usize = 70;
const PERIOD: u64 = 10_000;
/// Once those are spent, the address follows at this interval.
pub const SLOW_INTERVAL: u32 = 400;

/// The address bar.
#[derive(Default)]
pub struct Address {
    writes: VecDeque<u64>,
}

/// The fragment, without the `#`.
pub fn fragment() -> String {
    let hash = window().location().hash().unwrap_or_default();
    hash.strip_prefix('#').unwrap_or(&hash).to_owned()
}

/// The address up to the fragment.
pub fn base() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split('#').next().unwrap_or_default().to_owned()
}

impl Address {
    /// Shows `wanted`, as a new history entry if `push`. Says whether to try again later.
    pub fn write(&mut self, wanted: &str, push: bool) -> bool {
        if fragment() == wanted {
            return false;
        }
        let now = now();
        self.writes.retain(|&time| time + PERIOD > now);
        let is_too_soon = self.writes.back().is_some_and(|&last| last + u64::from(SLOW_INTERVAL) > now);
        if !push && self.writes.len() >= MOST_WRITES && is_too_soon {
            return true;
        }
        self.writes.push_back(now);
        let address = format!("{}#{wanted}", base());
        // A sandboxed frame refuses for good, and the page works on without it.
        let _ = window().history().and_then(|history| {
            if push {
                history.push_state_with_url(&JsValue::NULL, "", Some(&address))
            } else {
                history.replace_state_with_url(&JsValue::NULL, "", Some(&address))
            }
        });
        false
    }
}
