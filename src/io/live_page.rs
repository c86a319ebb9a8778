//! A live page: the browser build, with a scene and its slides inside. The scene stands where an SVG has its own, so
//! that the page opens again as one.

use super::extras_json::embeddable;
use super::svg::{SCENE_ID, escape};
use super::{Extras, Problem, Result, check_length, read_path, refuse};
use crate::model::Scene;
use std::path::{Path, PathBuf};

/// Only `web/page.html` has this.
const PLAYER_MARK: &str = r#"<meta name="generator" content="dubnet player">"#;
const NO_PLAYER: &str = "it is not dubnet's browser build, which is dubnet.html or any live page";

/// The text of the browser build at this path.
pub(crate) fn read_player(path: &Path) -> Result<String> {
    let text = read_path(path).and_then(|bytes| String::from_utf8(bytes).or_else(|_| refuse(NO_PLAYER)));
    text.and_then(|text| if is_player(&text) { Ok(text) } else { refuse(NO_PLAYER) })
        .map_err(|problem| Problem(format!("the player {}: {problem}", path.display())))
}

/// A download that was cut short would give students a page that never loads.
fn is_player(text: &str) -> bool {
    text.contains(PLAYER_MARK) && text.trim_end().ends_with("</html>")
}

/// `player` may be a live page already, whose scene is then replaced.
pub(crate) fn live_page(player: &str, title: &str, scene: &Scene, extras: &Extras) -> Result<String> {
    crate::solve::check(scene)?;
    let page = filled(player, "<title", &escape(title))
        .and_then(|page| filled(&page, &format!("<script id=\"{SCENE_ID}\""), &embeddable(scene, extras)))
        .ok_or_else(|| Problem(NO_PLAYER.into()))?;
    check_length(page.as_bytes()).map(|()| page)
}

/// The page with `text` in the first element whose tag begins like this.
fn filled(page: &str, tag: &str, text: &str) -> Option<String> {
    let tag_start = page.find(tag)?;
    let start = tag_start + page[tag_start..].find('>')? + 1;
    let end = start + page[start..].find('<')?;
    Some([&page[..start], text, &page[end..]].concat())
}

/// A browser build that lies beside the program, as in a release archive, or where `scripts/build-web` puts one.
pub(crate) fn player_nearby() -> Option<PathBuf> {
    let program = std::env::current_exe().ok()?;
    let near = [(1, "dubnet.html"), (2, "web/dubnet.html")].into_iter();
    near.filter_map(|(levels, name)| Some(program.ancestors().nth(levels)?.join(name))).find(|path| path.is_file())
}

/// What to type so that there is one. It uses the source that this program was built from or, if that has gone, any copy.
pub(crate) fn command_for_player() -> String {
    let quoted = |path: &Path| format!("'{}'", path.display().to_string().replace('\'', r"'\''"));
    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("scripts/build-web");
    let script = if script.is_file() { quoted(&script) } else { "scripts/build-web".into() };
    let program = std::env::current_exe().unwrap_or_default();
    format!("bash {script} {}", quoted(program.parent().unwrap_or(Path::new("."))))
}
