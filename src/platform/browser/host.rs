//! The functions of `web/page.js`, which says what each does. A worker has only those of `web/worker.js`.

use wasm_bindgen::prelude::*;

/// Takes a message's kind and its content.
pub(super) type Listener = Closure<dyn FnMut(String, JsValue)>;
/// Takes a task's name, the task, and whether its first result is enough.
pub(super) type Server = Closure<dyn FnMut(String, Vec<u8>, bool)>;

#[wasm_bindgen(js_namespace = dubnetHost)]
extern "C" {
    #[wasm_bindgen(js_name = isWorker)]
    pub(super) fn is_worker() -> bool;
    pub(super) fn fail(cause: &str);
    pub(super) fn download(name: &str, bytes: &[u8]);
    pub(super) fn serve(server: &Server);
    pub(super) fn answer(kind: &str, content: JsValue);

    pub(super) fn canvas() -> web_sys::HtmlCanvasElement;
    pub(super) fn listen(listener: &Listener);
    #[wasm_bindgen(js_name = showFrame)]
    pub(super) fn show_frame(controls: Option<String>);
    #[wasm_bindgen(js_name = isHosted)]
    pub(super) fn is_hosted() -> bool;
    #[wasm_bindgen(js_name = isTouched)]
    pub(super) fn is_touched() -> bool;
    pub(super) fn cores() -> u32;
    #[wasm_bindgen(js_name = setTitle)]
    pub(super) fn set_title(title: &str);
    #[wasm_bindgen(js_name = ownPage)]
    pub(super) fn own_page() -> String;
    pub(super) fn upload();
    #[wasm_bindgen(js_name = requestPaste)]
    pub(super) fn request_paste();
    #[wasm_bindgen(js_name = copyImage)]
    pub(super) fn copy_image(width: u32, height: u32, rgba: &[u8]);
    #[wasm_bindgen(js_name = copyLink)]
    pub(super) fn copy_link(fragment: &str);
    #[wasm_bindgen(js_name = forgetLink)]
    pub(super) fn forget_link();
}

#[wasm_bindgen(js_namespace = dubnetStore)]
extern "C" {
    pub(super) fn read(key: &str) -> Option<String>;
    pub(super) fn write(key: &str, text: &str) -> bool;
    #[wasm_bindgen(js_name = newSlot)]
    pub(super) fn new_slot() -> String;
    #[wasm_bindgen(js_name = leftBehind)]
    pub(super) fn left_behind() -> Vec<String>;
    #[wasm_bindgen(js_name = isResumed)]
    pub(super) fn is_resumed(key: &str) -> bool;
    #[wasm_bindgen(js_name = writeSlot)]
    pub(super) fn write_slot(key: &str, text: &str) -> bool;
    #[wasm_bindgen(js_name = removeSlot)]
    pub(super) fn remove_slot(key: &str);
    #[wasm_bindgen(js_name = warnBeforeLeaving)]
    pub(super) fn warn_before_leaving();
}

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = DubnetLane)]
    pub(super) type Lane;
    #[wasm_bindgen(constructor, js_class = DubnetLane)]
    pub(super) fn new() -> Lane;
    #[wasm_bindgen(method, js_class = DubnetLane)]
    pub(super) fn start(this: &Lane, name: &str, task: &[u8], starts_with_sketch: bool, listener: &Listener);
    #[wasm_bindgen(method, js_class = DubnetLane)]
    pub(super) fn stop(this: &Lane);
}
