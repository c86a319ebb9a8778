//! Starts the app in the page's canvas.

use super::controls::Controls;
use super::files::{UPLOADS, Uploads};
use super::host::{self, Listener};
use crate::platform::{Abilities, Arrival, Launch, System};
use crate::schema::Result;
use js_sys::{Array, Uint8Array};
use std::cell::Cell;
use std::path::PathBuf;
use std::sync::mpsc::channel;
use wasm_bindgen::JsValue;

thread_local! {
    /// Whether the address holds a link that the app has been given.
    pub(super) static HAS_READ_LINK: Cell<bool> = const { Cell::new(false) };
}

/// Returns at once; the page says if the app could not start.
pub(crate) fn launch(app: Launch) -> Result<()> {
    let create: eframe::AppCreator = Box::new(|page| {
        page.egui_ctx.add_plugin(Controls);
        Ok((app.create)(&page.egui_ctx, system_of(&page.egui_ctx)))
    });
    wasm_bindgen_futures::spawn_local(async {
        if let Err(error) = eframe::WebRunner::new().start(host::canvas(), Default::default(), create).await {
            host::fail(&error.as_string().unwrap_or_else(|| format!("{error:?}")));
        }
    });
    Ok(())
}

fn system_of(ctx: &egui::Context) -> System {
    let (sender, messages) = channel();
    let ctx = ctx.clone();
    let listener = Listener::new(move |kind: String, content: JsValue| {
        match kind.as_str() {
            "controls" => ctx.enable_accesskit(),
            _ => _ = sender.send((kind, content)),
        }
        ctx.request_repaint();
    });
    host::listen(&listener);
    listener.forget();
    let is_hosted = host::is_hosted();
    System {
        abilities: Abilities {
            is_desktop: false,
            takes_drops: true,
            takes_pinches: true,
            is_hosted,
            is_touched: host::is_touched(),
        },
        upload: Some(host::upload),
        copy_image: Box::new(|[width, height], rgba| {
            host::copy_image(width, height, &rgba);
            Ok(())
        }),
        copy_link: is_hosted.then(|| Box::new(host::copy_link) as _),
        own_page: Some(host::own_page),
        // One a frame, since each upload takes the place of the last.
        arrivals: Box::new(move |ctx| {
            let next = messages.try_recv().ok();
            if next.is_some() {
                ctx.request_repaint();
            }
            Vec::from_iter(next.map(|(kind, content)| arrival(&kind, &content)))
        }),
        ..System::absent()
    }
}

fn arrival(kind: &str, content: &JsValue) -> Arrival {
    let text = |value: &JsValue| value.as_string().unwrap_or_default();
    match kind {
        "files" => {
            let named = |file: JsValue| {
                let file = Array::from(&file);
                (PathBuf::from(text(&file.get(0))), Uint8Array::from(file.get(1)).to_vec().into())
            };
            let files = Vec::from_iter(Array::from(content).into_iter().map(named));
            let names = files.iter().map(|(name, _)| name.clone()).collect();
            UPLOADS.set(Uploads::from_iter(files));
            Arrival::Files(names)
        }
        "pasted" => Arrival::Pasted(text(content)),
        "link" => {
            HAS_READ_LINK.set(true);
            Arrival::Link(text(content))
        }
        "lecture" => {
            let parts = Array::from(content);
            Arrival::Lecture { title: text(&parts.get(0)), json: text(&parts.get(1)) }
        }
        "news" => Arrival::News(text(content)),
        _ => Arrival::Failure(text(content)),
    }
}
