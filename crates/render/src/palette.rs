//! Colours that colour-blind readers can tell apart, and that differ in grey as well.

/// Okabe and Ito's, for lines. Each is paired with a dash pattern, which tells them apart in print.
const LINES: [(&str, &str); 7] = [
    ("#0072B2", "none"),
    ("#D55E00", "7 4"),
    ("#009E73", "2 4"),
    ("#000000", "10 4 2 4"),
    ("#CC79A7", "14 5"),
    ("#E69F00", "5 3 2 3 2 3"),
    ("#56B4E9", "3 8"),
];

/// Paul Tol's light scheme and some of his muted one, ordered so that neighbours differ in lightness.
const FILLS: [u32; 12] = [
    0xF4F4F4, 0x77AADD, 0xEEDD88, 0xEE8866, 0x99DDFF, 0x44BB99, 0xFFAABB, 0xAAAA00, 0x332288, 0xBBCC33, 0x882255,
    0x117733,
];

/// The colour and the dashes of line `k`.
pub fn line(k: usize) -> (&'static str, &'static str) {
    (LINES[k % LINES.len()].0, LINES[(k + k / LINES.len()) % LINES.len()].1)
}

/// The stops of the viridis scale, which is monotone in lightness, for when there are more parts than fills.
const SCALE: [u32; 6] = [0xFDE725, 0x7AD151, 0x22A884, 0x2A788E, 0x414487, 0x440154];

#[derive(Clone, Copy)]
pub struct Fill(pub [u8; 3]);

impl Fill {
    /// Fill `k` of `count`.
    pub fn new(k: usize, count: usize) -> Fill {
        let channels = |rgb: u32| [(rgb >> 16) as u8, (rgb >> 8) as u8, rgb as u8];
        if count <= FILLS.len() {
            return Fill(channels(FILLS[k]));
        }
        let place = k as f64 / (count - 1) as f64 * (SCALE.len() - 1) as f64;
        let below = (place as usize).min(SCALE.len() - 2);
        let from = channels(SCALE[below]);
        let to = channels(SCALE[below + 1]);
        let share = place - below as f64;
        Fill([0, 1, 2].map(|c| (f64::from(from[c]) * (1.0 - share) + f64::from(to[c]) * share).round() as u8))
    }

    pub const HIGHLIGHT: Fill = Fill([0x88, 0x22, 0x55]);

    /// Most of the way to white.
    pub fn faded(self) -> Fill {
        Fill(self.0.map(|channel| 255 - (255 - channel) / 4))
    }

    pub fn hex(self) -> String {
        format!("{:02X}{:02X}{:02X}", self.0[0], self.0[1], self.0[2])
    }

    /// Whether text on it should be white.
    pub fn is_dark(self) -> bool {
        0.299 * f64::from(self.0[0]) + 0.587 * f64::from(self.0[1]) + 0.114 * f64::from(self.0[2]) < 118.0
    }

    pub fn ink(self) -> &'static str {
        if self.is_dark() { "#FFFFFF" } else { "#000000" }
    }

    /// The colour, in the 256 colours that every terminal has.
    pub fn ansi(self) -> String {
        let [r, g, b] = self.0.map(|channel| if channel < 48 { 0 } else { (channel.max(75) - 35) / 40 });
        format!("\x1b[{};48;5;{}m", if self.is_dark() { 97 } else { 30 }, 16 + 36 * r + 6 * g + b)
    }
}
