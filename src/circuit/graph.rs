//! Spanning forests of a network, which show its loops and its separate parts.

use super::network::{Network, Node};

/// A branch on a path, and 1 or -1 as it is passed from its first node or from its second.
pub(super) type Path = Vec<(usize, i64)>;

pub(super) struct Forest {
    /// For each node but the root of its part: the node above it, and the way there.
    parents: Vec<Option<(Node, (usize, i64))>>,
    /// The elements that were offered and would have closed a loop.
    pub(super) links: Vec<usize>,
}

impl Forest {
    /// Of these elements, the earlier ones first. The ground is a root.
    pub(super) fn of(network: &Network, elements: impl IntoIterator<Item = usize>) -> Forest {
        let count = network.nodes.len();
        let (mut parts, mut links) = (Vec::from_iter(0..count), Vec::new());
        let mut neighbours = vec![Vec::new(); count];
        for element in elements {
            let [a, b] = network.elements[element].nodes;
            let (kept, joined) = (parts[a], parts[b]);
            if kept == joined {
                links.push(element);
                continue;
            }
            parts.iter_mut().filter(|part| **part == joined).for_each(|part| *part = kept);
            neighbours[a].push((b, (element, -1)));
            neighbours[b].push((a, (element, 1)));
        }
        let (mut parents, mut seen) = (vec![None; count], vec![false; count]);
        let mut pending = Vec::from_iter((0..count).rev());
        while let Some(node) = pending.pop() {
            seen[node] = true;
            for (next, way) in neighbours[node].drain(..).filter(|(next, _)| !seen[*next]) {
                parents[next] = Some((node, way));
                pending.push(next);
            }
        }
        Forest { parents, links }
    }

    /// The lowest node of the part that a node is in.
    pub(super) fn root(&self, node: Node) -> Node {
        std::iter::successors(Some(node), |&node| Some(self.parents[node]?.0))
            .last()
            .unwrap_or(node)
    }

    /// The way from a node to its root.
    pub(super) fn climb(&self, node: Node) -> Path {
        let steps = std::iter::successors(self.parents[node], |(above, _)| self.parents[*above]);
        steps.map(|(_, way)| way).collect()
    }

    /// The loop that a link closes, starting with that link.
    pub(super) fn mesh(&self, network: &Network, link: usize) -> Path {
        let [mut down, mut up] = network.elements[link].nodes.map(|node| self.climb(node));
        while down.last().is_some() && down.last() == up.last() {
            down.pop();
            up.pop();
        }
        let back = down.into_iter().rev().map(|(element, sign)| (element, -sign));
        [(link, 1)].into_iter().chain(up).chain(back).collect()
    }
}
