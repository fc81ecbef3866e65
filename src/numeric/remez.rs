//! Equiripple filters by the exchange algorithm of Parks and McClellan.

use pm_remez::{BandSetting, ParametersBuilder, constant, pm_parameters, pm_remez};

/// How far the ripples of a finished filter may differ from each other, as a share.
const FLATNESS: f64 = 1e-3;

/// The taps of the least greatest error. Each band is its ends in cycles per sample, its gain and
/// the weight of its error. `None` if the exchange does not settle, as when the error is lost in
/// rounding.
pub(crate) fn equiripple(count: usize, bands: &[([f64; 2], f64, f64)]) -> Option<Vec<f64>> {
    let setting = |&([low, high], gain, weight): &([f64; 2], f64, f64)| {
        BandSetting::with_weight(low, high, constant(gain), constant(weight)).ok()
    };
    let settings = bands.iter().map(setting).collect::<Option<Vec<_>>>()?;
    let mut parameters = pm_parameters(count, &settings).ok()?;
    let run = |flatness| pm_remez(parameters.set_flatness_threshold(flatness)).ok();
    let design = [1e-9, 1e-6, FLATNESS].into_iter().find_map(run)?;
    let is_sound =
        design.flatness <= FLATNESS && design.impulse_response.iter().all(|x| x.is_finite());
    is_sound.then_some(design.impulse_response)
}
