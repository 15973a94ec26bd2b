//! `localStorage`, which may be missing, blocked or full.

use deltahat_page::{Shelf, Store};
use web_sys::Storage;

use super::window;

pub struct LocalStore;

/// The saved machines, as a tab or an embed of its own sees them.
pub fn shelf() -> Shelf<LocalStore> {
    Shelf::new(LocalStore, (js_sys::Math::random() * f64::from(u32::MAX)) as u32)
}

fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

impl Store for LocalStore {
    fn keys(&self) -> Vec<String> {
        let keys = |storage: Storage| {
            (0..storage.length().unwrap_or(0)).filter_map(|i| storage.key(i).ok()?).collect()
        };
        storage().map(keys).unwrap_or_default()
    }

    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> bool {
        storage().is_some_and(|storage| storage.set_item(key, value).is_ok())
    }

    fn remove(&self, key: &str) {
        let _ = storage().map(|storage| storage.remove_item(key));
    }
}
