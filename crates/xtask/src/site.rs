//! Building the site in `dist/`.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use flate2::write::GzEncoder;
use flate2::{Compression, Crc};
use wasm_bindgen_cli_support::Bindgen;

use crate::process::say;
use crate::setup::wasm::{RELEASE, Wasm};
use crate::{files, order, split};

/// Where the site is left.
pub const DIST: &str = "dist";
/// Files that are published as they are.
const STATIC: &str = "web/static";
/// What `index.html` loads; the build adds the version, so that a cached script never meets a newer module.
const SCRIPT_SOURCE: &str = r#"src="deltahat.js""#;
/// The script with the module inside.
pub const STANDALONE: &str = "deltahat.standalone.js";
/// The parts of `deltahat.js` in `web/js/`, in order.
const SCRIPTS: [&str; 7] =
    ["loader.js", "parts.js", "job.js", "rescue.js", "api.js", "source.js", "element.js"];
/// The parts of `deltahat.mjs`.
const MODULE: [&str; 2] = ["api.js", "module.mjs"];
/// Where the glue lists what the module imports.
const IMPORTS: &str = r#""./deltahat_web_bg.js": import0,"#;
/// Where the glue takes the module's exports.
const EXPORTS: &str = "wasm = instance.exports;";
const NOTICE: &str = "/*! Deltahat, MIT OR Apache-2.0 */";

/// Whether to build for publishing or for speed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    Dev,
    /// As `Dev`, with the standalone script and the service worker.
    Complete,
    Release,
}

impl fmt::Display for Mode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Dev => "dev",
            Self::Complete => "complete",
            Self::Release => "release",
        })
    }
}

/// The site's files, by their path inside it.
type Site = BTreeMap<PathBuf, Vec<u8>>;

/// Builds the site, leaving nothing else in [`DIST`].
pub fn build(mode: Mode) -> Result<()> {
    let compiler = Wasm::set_up()?;
    say(format!("building the site ({mode})"));
    let profile = if mode == Mode::Release { RELEASE } else { "wasm-dev" };
    let linked = compiler.build(profile)?;
    let (glue, mut wasm) = bind(&linked, mode)?;
    let code = joined(&glue_of_script(&glue)?, &SCRIPTS)?;

    let mut site = Site::new();
    for file in files::under(STATIC)? {
        site.insert(file.strip_prefix(STATIC)?.to_owned(), files::read(&file)?);
    }
    let mut pieces = String::new();
    let mut cut = None;
    if mode == Mode::Release {
        // The page works in one piece too, so a linker that does things differently must not stop the build.
        let warn = |error: &anyhow::Error| say(format!("the module stays in one piece: {error:#}"));
        cut = split::split(&wasm, &files::read(&linked)?).inspect_err(warn).ok();
        wasm = order::for_gzip(&split::parse(&wasm)?.emit_wasm())?;
    }
    if let Some(split::Pieces { core, parts }) = cut {
        // A part fits one core alone, so that of another build must be missing rather than wrong.
        let build = version(&core);
        let mut publish = |(name, piece): (&str, Vec<u8>)| {
            let piece = order::for_gzip(&piece)?;
            let file = format!("parts/{name}.{build}.wasm");
            let address = format!("{file}?v={}", version(&piece));
            site.insert(file.into(), piece);
            anyhow::Ok(address)
        };
        let core = publish(("core", core))?;
        let parts = parts.into_iter().map(publish).collect::<Result<Vec<_>>>()?;
        pieces = format!(", core: {core:?}, parts: {parts:?}");
    }
    let script = bundle(&format!(r#"{{ path: "deltahat.wasm?v={}"{pieces} }}"#, version(&wasm)), &code);
    site.insert("index.html".into(), index(&script, mode)?.into());
    site.insert("deltahat.js".into(), script);
    site.insert("deltahat.mjs".into(), format!("{NOTICE}\n{}", joined(&glue, &MODULE)?).into());
    if mode != Mode::Dev {
        let level = if mode == Mode::Release { Compression::best() } else { Compression::none() };
        let packed = BASE64_STANDARD.encode(gzip(&wasm, level)?);
        site.insert(STANDALONE.into(), bundle(&format!(r#"{{ packed: "{packed}" }}"#), &code));
    }
    site.insert("deltahat.wasm".into(), wasm);
    if mode != Mode::Dev {
        site.insert("sw.js".into(), service_worker(&site)?.into());
    }

    save(&site, Path::new(DIST))?;
    if mode == Mode::Release {
        report_sizes(&site)?;
    }
    Ok(())
}

/// Runs wasm-bindgen, giving the JavaScript glue and the module that goes with it.
pub fn bind(module: &Path, mode: Mode) -> Result<(String, Vec<u8>)> {
    let mut output = Bindgen::new()
        .input_path(module)
        .no_modules(true)?
        .omit_default_module_path(true)
        // The split matches these names with the linker's.
        .demangle(mode != Mode::Release)
        .remove_producers_section(true)
        .generate_output()
        .context("wasm-bindgen failed")?;
    // The glue works out its own address and never uses it, and that throws in a page without one, such as
    // a frame with `srcdoc`.
    let glue = output.js().replace("new URL(document.currentScript.src, location.href).toString()", "''");
    Ok((glue, output.wasm_mut().emit_wasm()))
}

/// The glue, with the loader's hooks, inside a function whose text a worker can be given.
fn glue_of_script(glue: &str) -> Result<String> {
    for place in [IMPORTS, EXPORTS] {
        ensure!(glue.contains(place), "wasm-bindgen's glue no longer has {place}");
    }
    let glue = (glue.replace(IMPORTS, &format!("{IMPORTS} loader: {{ fetch: fetchPartNow }},")))
        .replace(EXPORTS, "wasm = guarded(instance.exports);");
    Ok(format!(
        "function glue(guarded, fetchPartNow) {{\n{glue}\nreturn wasm_bindgen;\n}}\n\
         const wasm_bindgen = glue(guarded, fetchPartNow);\n"
    ))
}

fn joined(glue: &str, scripts: &[&str]) -> Result<String> {
    let parts = scripts.iter().map(|name| files::read_text(Path::new("web/js").join(name)));
    Ok(without_comment_lines(&(glue.to_owned() + &parts.collect::<Result<String>>()?)))
}

/// Comments are a third of the script's download. No string in it has a line that looks like one.
fn without_comment_lines(code: &str) -> String {
    let mut is_in_block = false;
    let is_code = |line: &&str| {
        let is_comment =
            is_in_block || (line.starts_with("/*") && (line.ends_with("*/") || !line.contains("*/")));
        is_in_block = is_comment && !line.ends_with("*/");
        !is_comment && !line.is_empty() && !line.starts_with("//")
    };
    code.lines().map(str::trim).filter(is_code).flat_map(|line| [line, "\n"]).collect()
}

/// One classic script that leaks no name. `wasm` is the value of `WASM` in `web/js/bundle.d.ts`. The function
/// has a name so that the page can write its own standalone script.
fn bundle(wasm: &str, code: &str) -> Vec<u8> {
    format!("{NOTICE}\n(function bundle(WASM) {{\n\"use strict\";\n{code}}})({wasm});\n").into()
}

fn index(script: &[u8], mode: Mode) -> Result<String> {
    let html = files::read_text("index.html")?;
    ensure!(html.contains(SCRIPT_SOURCE), "index.html has no script with {SCRIPT_SOURCE}");
    let worker = if mode == Mode::Dev { "" } else { r#" data-worker="sw.js""# };
    Ok(html.replace(SCRIPT_SOURCE, &format!(r#"src="deltahat.js?v={}"{worker}"#, version(script))))
}

/// The worker, after the list of what it keeps: all of `site` that a kept page asks for.
fn service_worker(site: &Site) -> Result<String> {
    let mut list = String::new();
    for (path, content) in site {
        let name = path.to_string_lossy().replace('\\', "/");
        if name != STANDALONE
            && name != "deltahat.mjs"
            && !name.ends_with(".d.ts")
            && !name.starts_with("parts/")
        {
            list += &format!("  \"{name}\": \"{}\",\n", version(content));
        }
    }
    let (all, code) = (version(list.as_bytes()), files::read_text("web/offline/sw.js")?);
    Ok(format!("const FILES = {{\n{list}}};\nconst VERSION = \"{all}\";\n\n{code}"))
}

/// A short name for some content, the same on every platform.
fn version(content: &[u8]) -> String {
    let mut checksum = Crc::new();
    checksum.update(content);
    format!("{:08x}", checksum.sum())
}

pub fn gzip(content: &[u8], level: Compression) -> Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), level);
    encoder.write_all(content)?;
    Ok(encoder.finish()?)
}

/// Updates `folder` in place, so that a running server never finds it empty.
fn save(site: &Site, folder: &Path) -> Result<()> {
    for file in files::under(folder)? {
        if !site.contains_key(file.strip_prefix(folder)?) {
            fs::remove_file(&file).with_context(|| format!("cannot remove {}", file.display()))?;
        }
    }
    site.iter().try_for_each(|(name, content)| files::write(folder.join(name), content))
}

fn report_sizes(site: &Site) -> Result<()> {
    for (name, content) in site {
        let [raw, gzipped] =
            [content.len(), gzip(content, Compression::best())?.len()].map(|bytes| bytes as f64 / 1000.0);
        println!("{:<40} {raw:>8.1} KB {gzipped:>8.1} KB gzipped", Path::new(DIST).join(name).display());
    }
    Ok(())
}
