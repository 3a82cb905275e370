//! Values on their way to and from JavaScript, and the browser's clocks.

use std::time::Duration;

use evalapply_shared::cast;
use js_sys::Date;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds_since_start() -> f64;
}

pub fn from_js<T: DeserializeOwned>(value: JsValue) -> Result<T, JsError> {
    Ok(serde_wasm_bindgen::from_value(value)?)
}

pub fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_maps_as_objects(true);
    Ok(value.serialize(&serializer)?)
}

pub fn error(error: anyhow::Error) -> JsError {
    JsError::new(&format!("{error:#}"))
}

/// In whole milliseconds. It never goes backwards.
pub fn real_time() -> Duration {
    Duration::from_millis(cast::whole_part(milliseconds_since_start()))
}

pub fn time_since_1970() -> Duration {
    Duration::from_millis(cast::whole_part(Date::now()))
}

/// As `Host::utc_offset`.
pub fn utc_offset(moment: i64) -> i32 {
    cast::whole_part(-60.0 * Date::new(&(moment as f64 * 1000.0).into()).get_timezone_offset())
}
