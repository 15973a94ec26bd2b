//! One HTML file that holds the whole page and a machine, and works from disk.

use crate::export::{Context, Exporter};
use crate::{Document, Problem, View, link};

/// The page that opens on `document` as `view` says. `script` is `deltahat.standalone.js`.
pub fn write(script: &str, document: &Document, view: &View) -> Result<String, Problem> {
    link::check_size(document)?;
    // Previews in mail programs and file managers run no scripts.
    let picture = Exporter::find("svg").and_then(|svg| svg.write(document, Context { view, base: "" }).ok());
    Ok(page(script, &document.title, &link::write(document, view), &picture.unwrap_or_default()))
}

/// The page that opens on this fragment of a link.
pub fn opening(script: &str, title: &str, fragment: &str) -> String {
    page(script, title, fragment, "")
}

/// The page with no machine of its own, for links to lead to.
pub fn blank(script: &str) -> String {
    page(script, "", "", "")
}

/// `text` as the content of an element, or of an attribute in double quotes.
pub fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn page(script: &str, title: &str, fragment: &str, picture: &str) -> String {
    let title = escape(if title.is_empty() { "Deltahat" } else { title });
    let (fragment, script) = (escape(fragment), script.replace("</script", "<\\/script"));
    format!(
        r#"<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>body {{ margin: 0; }}</style>
</head>
<body>
<div id="deltahat-page" data-link="{fragment}">
<noscript>{picture}<p>Open this file in a browser with JavaScript to run and edit the machine.</p></noscript>
</div>
<script>{script}</script>
</body>
</html>
"#
    )
}
