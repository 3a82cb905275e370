//! What the page can ask without a prompt.

use evalapply_workbench::course::Progress;
use evalapply_workbench::session::{TextLines, gather};
use evalapply_workbench::{Interactive, Language, in_language};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::browser::{error, to_js};
use crate::checking;
use crate::course::{self, Bytes, Folder};
use crate::setup::{Setup, Texts};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Question {
    Languages {},
    /// Whether Enter, at the prompt, would end this input.
    IsWhole {
        setup: Setup,
        text: String,
    },
    /// The text in a file from the user's disk.
    Decode {
        bytes: Bytes,
    },
    Exercises {
        material: Folder,
    },
    /// A student's folder, as `classroom init` writes it, with `answers` by exercise.
    Export {
        material: Folder,
        answers: Texts,
        progress: Progress,
    },
    Import {
        material: Folder,
        folder: Folder,
    },
    /// Judges an answer to the exercise on a page of the course.
    Check {
        path: String,
        page: String,
        answer: String,
    },
    /// Tries the setup's program against examples.
    Try {
        setup: Setup,
        examples: String,
    },
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Description {
    id: &'static str,
    name: &'static str,
    prompt: &'static str,
    keywords: &'static str,
    extensions: &'static [&'static str],
    form_of_examples: &'static str,
}

pub fn answer(question: Question) -> Result<JsValue, JsError> {
    match question {
        Question::Languages {} => {
            to_js(&Language::ALL.map(|language| in_language!(language, |L| describe::<L>())))
        }
        Question::IsWhole { setup, text } => {
            to_js(&in_language!(setup.language().map_err(error)?, |L| is_whole::<L>(&text)))
        }
        Question::Decode { bytes } => to_js(&course::text_of(&bytes).map_err(error)?),
        Question::Exercises { material } => to_js(&course::exercises(material).map_err(error)?),
        Question::Export { material, answers, progress } => {
            to_js(&course::export(material, &answers, &progress).map_err(error)?)
        }
        Question::Import { material, folder } => {
            to_js(&course::import(material, &folder).map_err(error)?)
        }
        Question::Check { path, page, answer } => {
            to_js(&checking::check(&path, &page, &answer).map_err(error)?)
        }
        Question::Try { setup, examples } => {
            to_js(&checking::try_examples(&setup, &examples).map_err(error)?)
        }
    }
}

fn describe<L: Interactive>() -> Description {
    Description {
        id: L::LANGUAGE.command(),
        name: L::NAME,
        prompt: L::PROMPT,
        keywords: L::STYLE.keywords,
        extensions: L::LANGUAGE.extensions(),
        form_of_examples: L::LANGUAGE.form_of_examples(),
    }
}

fn is_whole<L: Interactive>(text: &str) -> bool {
    let mut lines = TextLines::entered(text);
    while let Ok(Some(_)) = gather::<L>(&mut lines, None) {}
    !lines.is_cut_short
}
