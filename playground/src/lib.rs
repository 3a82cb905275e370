//! The workbench, as the playground's page calls it. `web/core/protocol.ts` has the same types.
//!
//! A [`Prompt`] runs programs. It reaches the page through its `console`. [`answer`] takes the
//! `questions` that need no prompt.

mod browser;
mod checking;
mod clock;
mod console;
mod course;
mod output;
mod prompt;
mod questions;
mod setup;

use wasm_bindgen::prelude::*;

use browser::{from_js, to_js};
use prompt::AnyPrompt;

#[wasm_bindgen]
pub struct Prompt(Box<dyn AnyPrompt>);

#[wasm_bindgen]
impl Prompt {
    /// `show` is given the output, even in the middle of a command.
    #[wasm_bindgen(constructor)]
    pub fn new(setup: JsValue, show: js_sys::Function) -> Result<Prompt, JsError> {
        prompt::start(from_js(setup)?, show).map(Prompt).map_err(browser::error)
    }

    /// Carries out a command, and says what should happen next.
    pub fn obey(&mut self, command: JsValue) -> Result<JsValue, JsError> {
        to_js(&self.0.obey(from_js(command)?).map_err(browser::error)?)
    }
}

#[wasm_bindgen]
pub fn answer(question: JsValue) -> Result<JsValue, JsError> {
    questions::answer(from_js(question)?)
}
