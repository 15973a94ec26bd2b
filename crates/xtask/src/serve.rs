//! A file server for looking at the site on this computer.

use std::fs::File;
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Component, Path, PathBuf};
use std::thread;

use anyhow::{Context, Result, anyhow};
use percent_encoding::percent_decode_str;
use tiny_http::{Header, Response, ResponseBox, Server};

const DEFAULT_PORT: u16 = 8080;

/// Serves `folder` on the loopback address until interrupted.
pub fn serve(folder: &Path, port: Option<u16>) -> Result<()> {
    let listener = listen(port)?;
    println!("Deltahat is at http://{}/ (Ctrl+C stops it)", listener.local_addr()?);
    let server = Server::from_listener(listener, None).map_err(|error| anyhow!(error))?;
    thread::scope(|scope| {
        for request in server.incoming_requests() {
            scope.spawn(move || {
                let response = answer(folder, request.url());
                // It fails only when the browser no longer wants the file.
                request.respond(response).ok();
            });
        }
    });
    Ok(())
}

/// A port that was asked for must be had; the default gives way to any free one.
fn listen(port: Option<u16>) -> Result<TcpListener> {
    let bind = |port| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
    match port {
        Some(port) => bind(port).with_context(|| format!("cannot listen on port {port}")),
        None => bind(DEFAULT_PORT).or_else(|_| bind(0)).context("cannot listen on any port"),
    }
}

fn answer(folder: &Path, url: &str) -> ResponseBox {
    let file = requested_file(url).map(|name| folder.join(name)).filter(|file| file.is_file());
    let Some((content, file)) = file.and_then(|file| Some((File::open(&file).ok()?, file))) else {
        return Response::from_string("Not found\n").with_status_code(404).boxed();
    };
    let headers = [("Content-Type", media_type(&file)), ("Cache-Control", "no-cache")];
    let headers = headers.into_iter().filter_map(|(name, value)| Header::from_bytes(name, value).ok());
    headers.fold(Response::from_file(content), Response::with_header).boxed()
}

/// The file that `url` names inside the served folder, or nothing if it would lie outside.
fn requested_file(url: &str) -> Option<PathBuf> {
    let path = percent_decode_str(url.split('?').next()?).decode_utf8().ok()?;
    let mut file = PathBuf::from(path.strip_prefix('/')?);
    if path.ends_with('/') {
        file.push("index.html");
    }
    file.components().all(|part| matches!(part, Component::Normal(_))).then_some(file)
}

fn media_type(file: &Path) -> &'static str {
    match file.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js" | "mjs") => "text/javascript; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("dh" | "md" | "txt") => "text/plain; charset=utf-8",
        Some("wasm") => "application/wasm",
        Some("json") => "application/json",
        Some("webmanifest") => "application/manifest+json",
        Some("jff") => "application/xml",
        Some("svg") => "image/svg+xml",
        Some("png") => "image/png",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn addresses_name_files_inside_the_folder() {
        assert_eq!(requested_file("/"), Some("index.html".into()));
        assert_eq!(requested_file("/deltahat.wasm?v=1/"), Some("deltahat.wasm".into()));
        assert_eq!(requested_file("/week%201/"), Some("week 1/index.html".into()));
    }

    #[test]
    fn addresses_outside_the_folder_are_refused() {
        for url in ["/../Cargo.toml", "/%2e%2e/Cargo.toml", "/a/../../b", "//a", "/%ff", "*"] {
            assert_eq!(requested_file(url), None, "{url}");
        }
    }

    #[test]
    fn only_the_default_port_gives_way() {
        let first = listen(None).unwrap();
        let address = first.local_addr().unwrap();
        assert!(address.ip().is_loopback());
        assert_ne!(listen(None).unwrap().local_addr().unwrap(), address);
        let refusal = listen(Some(address.port())).unwrap_err();
        assert_eq!(refusal.to_string(), format!("cannot listen on port {}", address.port()));
    }
}
