//! Live pages and links.

use crate::io::{self, Extras, link_fragment, live_page, read_player};
use crate::model::{Scene, Terminal};
use crate::testing::{PLAYER, example, scene_in};
use base64::Engine;
use std::io::Write;

const HOSTILE: &str = "</script></title><script>alert(1)</script><!-- id=\"dubnet-scene\"> &quot; \u{2028}Ö中";

fn lecture() -> (Scene, Extras) {
    let bytes = std::fs::read("assets/examples/lecture.json").unwrap();
    (scene_in(&bytes), io::read(&bytes).unwrap().extras)
}

#[test]
fn a_live_page_opens_again_whole_and_its_users_text_adds_no_markup() {
    let (mut scene, mut extras) = lecture();
    scene.terminals[0].name = HOSTILE.into();
    std::sync::Arc::make_mut(&mut extras.slides[0]).caption = HOSTILE.into();
    let page = live_page(PLAYER, HOSTILE, &scene, &extras).unwrap();
    assert_eq!(page.matches('<').count(), PLAYER.matches('<').count());
    assert_eq!(scene_in(page.as_bytes()), scene);
    assert_eq!(io::read(page.as_bytes()).unwrap().extras, extras);

    let (other, none) = (example("odd"), Extras::default());
    assert_eq!(live_page(&page, "Odd", &other, &none), live_page(PLAYER, "Odd", &other, &none));
}

#[test]
fn only_a_whole_browser_build_serves_as_a_player() {
    let path = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let read = |text: &str| std::fs::write(&path, text).map(|()| read_player(&path)).unwrap();
    assert!(read(&PLAYER.replace('\n', "\r\n")).is_ok());
    for other in ["", "<html><title></title></html>", &PLAYER[..PLAYER.len() - 30]] {
        assert!(read(other).unwrap_err().0.contains("not dubnet's browser build"));
    }
    assert!(io::read(PLAYER.as_bytes()).unwrap_err().0.contains("no scene in it"));
}

#[test]
fn a_link_holds_a_lecture_even_as_mail_wraps_it_and_says_when_it_is_cut_short() {
    let (scene, extras) = lecture();
    let link = format!("https://example.org/dubnet.html{}", link_fragment(&scene, &extras).unwrap());
    let wrapped = link.as_bytes().chunks(72).collect::<Vec<_>>().join(&b"\r\n"[..]);
    for sent in [link.as_bytes(), &wrapped, format!("{link}.\n").as_bytes()] {
        assert_eq!((scene_in(sent), io::read(sent).unwrap().extras), (scene.clone(), extras.clone()));
    }
    for length in link.find('=').unwrap() + 1..link.len() {
        assert!(io::read(&link.as_bytes()[..length]).unwrap_err().0.contains("cut short"), "{length}");
    }
}

#[test]
fn a_link_is_refused_if_it_would_be_too_long_or_unpacks_to_too_much() {
    let mut rng = fastrand::Rng::with_seed(1);
    let name = String::from_iter((0..60_000).map(|_| rng.alphanumeric()));
    let scene = Scene::new(1.0, vec![Terminal { name, ..Terminal::new(0.0, 0.0, 0.0) }]);
    assert!(link_fragment(&scene, &Extras::default()).unwrap_err().0.contains("live page"));

    let mut bomb = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
    bomb.write_all(&vec![b' '; 17 << 20]).unwrap();
    let letters = base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bomb.finish().unwrap());
    assert!(io::read(format!("https://example.org/#scene={letters}").as_bytes()).unwrap_err().0.contains("limit"));
}
