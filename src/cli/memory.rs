//! The memory budget of the process.

use std::sync::{LazyLock, OnceLock};

use algebra::control::Budget;

/// How to read the bytes in use, and the limit that the user set.
type Settings = (fn() -> usize, Option<usize>);
static SETTINGS: OnceLock<Settings> = OnceLock::new();

/// No default is below this, so a small job never pays for finding the default.
const FLOOR: usize = 8 << 20;
/// So much memory is assumed where the system does not say how much there is.
const ASSUMED: u64 = 8 << 30;

/// `limit` is the user's own, if there is one. Only the first budget of a process counts.
pub fn budget(in_use: fn() -> usize, limit: Option<usize>) -> Budget {
    SETTINGS.get_or_init(|| (in_use, limit));
    Budget { allows, bytes, in_use }
}

fn allows(more: usize) -> bool {
    let Some(&(in_use, limit)) = SETTINGS.get() else { return true };
    let wanted = in_use().saturating_add(more);
    limit.is_none_or(|limit| wanted <= limit) && (wanted <= FLOOR || wanted <= bytes())
}

/// The user's limit, or half of the machine's memory; but never so much that a cap on the process would bite first.
fn bytes() -> usize {
    static BYTES: LazyLock<usize> = LazyLock::new(|| {
        let machine = || number_after("/proc/meminfo", "MemTotal:").map_or(ASSUMED, |kibibytes| kibibytes << 10) / 2;
        let own_group = std::fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
        let own_group = format!(
            "/sys/fs/cgroup{}/memory.max",
            own_group.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or("")
        );
        let groups = [&own_group, "/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
        let of_groups = groups.into_iter().filter_map(|path| number_after(path, "")).map(|cap| cap / 2);
        // Stacks, code and the allocator's reserves count against these, and a growing vector may double.
        let of_process = ["Max address space", "Max data size"]
            .into_iter()
            .filter_map(|name| number_after("/proc/self/limits", name));
        let caps = of_groups.chain(of_process.map(|cap| cap / 5)).map(|cap| cap.max(FLOOR as u64));
        let wanted = SETTINGS.get().and_then(|&(_, limit)| limit).map_or_else(machine, |limit| limit as u64);
        // With 32 bits there are fewer addresses than a machine has memory, and one allocation may take only half of
        // them.
        caps.fold(wanted, u64::min).min(isize::MAX as u64 / 2) as usize
    });
    *BYTES
}

fn number_after(path: &str, label: &str) -> Option<u64> {
    let text = std::fs::read_to_string(path).ok()?;
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}
