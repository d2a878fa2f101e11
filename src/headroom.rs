//! How much memory the process can still get.
//!
//! A failed allocation aborts a Rust program, and Linux ends one that touches more than the machine
//! has. So whatever grows large asks here first, and stops as it would at any other limit.

/// The stacks that a thread may get, the best first.
const STACK_BYTES: [usize; 3] = [256 << 20, 32 << 20, 8 << 20];
const SMALLEST_STACK_BYTES: usize = 2 << 20;

/// Room that is set aside in case it is needed may take one part in this many of what is left.
const SPECULATIVE_SHARE: usize = 16;

/// Whether the process may map this many more bytes. No page of them is touched.
pub(crate) fn can_map(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let is_granted = probe.try_reserve_exact(bytes).is_ok();
    // The optimiser would otherwise drop the allocation and assume that it succeeds.
    std::hint::black_box(&probe);
    is_granted
}

/// Whether this many bytes can be set aside, mostly unused, without starving the rest of the process.
pub(crate) fn can_set_aside(bytes: usize) -> bool {
    // Linux refuses a single mapping larger than the machine's memory, but not several that add up to it.
    let mut probes = [const { Vec::<u8>::new() }; SPECULATIVE_SHARE];
    let is_granted = probes.iter_mut().all(|probe| probe.try_reserve_exact(bytes).is_ok());
    std::hint::black_box(&probes);
    is_granted
}

/// Whether the process can map and use this many more bytes.
pub(crate) fn can_use(bytes: usize) -> bool {
    let read = |path: &str| std::fs::read_to_string(path).ok();
    can_map(bytes) && free_bytes(read).is_none_or(|free| bytes as u64 <= free)
}

/// `wanted`, halved until that many things of this size can be mapped.
pub(crate) fn affordable(wanted: usize, bytes_each: usize) -> usize {
    let mut halvings = std::iter::successors(Some(wanted), |count| Some(count / 2));
    halvings.find(|count| can_map(count.saturating_mul(bytes_each))).unwrap_or(0)
}

/// A stack on which the engine's recursions seldom need one of their own.
pub(crate) fn stack_bytes() -> usize {
    STACK_BYTES.into_iter().find(|&bytes| can_set_aside(bytes)).unwrap_or(SMALLEST_STACK_BYTES)
}

/// What Linux has left for the process: the least of the machine and of each control group above it.
fn free_bytes(read: impl Fn(&str) -> Option<String>) -> Option<u64> {
    let field = |text: &str, name: &str| -> Option<u64> {
        let line = text.lines().find_map(|line| line.strip_prefix(name))?;
        line.split_whitespace().next()?.parse().ok()
    };
    let facts = read("/proc/meminfo")?;
    let machine = (field(&facts, "MemAvailable:")? + field(&facts, "SwapFree:")?) << 10;
    let membership = read("/proc/self/cgroup").unwrap_or_default();
    let own_group = membership.lines().find_map(|line| line.strip_prefix("0::")).unwrap_or("/");
    let in_group = |group: &std::path::Path| {
        let file = |name| read(&format!("/sys/fs/cgroup{}/{name}", group.display()));
        Some(
            field(&file("memory.max")?, "")?.saturating_sub(field(&file("memory.stat")?, "anon ")?),
        )
    };
    std::path::Path::new(own_group).ancestors().filter_map(in_group).chain([machine]).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn more_than_any_machine_has_is_refused() {
        assert!(can_use(1 << 20) && can_set_aside(1 << 20));
        assert!(
            !can_map(usize::MAX / 2) && !can_use(usize::MAX / 2) && !can_set_aside(usize::MAX / 2)
        );
    }

    #[test]
    fn a_count_is_cut_only_if_it_cannot_be_had() {
        assert_eq!(affordable(1000, 8), 1000);
        assert!((1000..1 << 50).contains(&affordable(usize::MAX, 8)));
    }

    #[test]
    fn the_tightest_control_group_counts() {
        let free = |parent_limit: &'static str| {
            free_bytes(|path| {
                let text = match path {
                    "/proc/meminfo" => "MemTotal: 90 kB\nMemAvailable: 7 kB\nSwapFree: 1 kB\n",
                    "/proc/self/cgroup" => "0::/users/demo\n",
                    "/sys/fs/cgroup/users/demo/memory.max" => "max\n",
                    "/sys/fs/cgroup/users/memory.max" => parent_limit,
                    "/sys/fs/cgroup/users/memory.stat" => "anon_thp 5\nanon 1000\nfile 9000\n",
                    _ => return None,
                };
                Some(text.to_owned())
            })
        };
        assert_eq!((free("3000\n"), free("max\n")), (Some(2000), Some(8192)));
    }
}
