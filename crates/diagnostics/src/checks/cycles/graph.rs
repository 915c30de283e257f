//! Cycles in a graph of counted references.

pub struct Node<L> {
    /// How many references to it there are, in the graph or outside. `None` means that those outside do not count.
    pub count: Option<usize>,
    /// The nodes that it refers to, each with a label.
    pub edges: Vec<(usize, L)>,
}

pub struct Graph<L>(pub Vec<Node<L>>);

#[derive(Clone, Copy, PartialEq)]
enum Visit {
    Waiting,
    /// It is on the path, at this depth.
    Open(usize),
    Closed,
}

impl<L: Copy> Graph<L> {
    /// Closes each node that is held from outside, and all that it leads to.
    fn without_the_reachable(&self) -> Vec<Visit> {
        let mut known = vec![0; self.0.len()];
        self.0.iter().flat_map(|node| &node.edges).for_each(|&(target, _)| known[target] += 1);
        let is_held = |&index: &usize| self.0[index].count.map_or(known[index] == 0, |count| count != known[index]);
        let mut waiting: Vec<_> = (0..self.0.len()).filter(is_held).collect();
        let mut visits = vec![Visit::Waiting; self.0.len()];
        while let Some(index) = waiting.pop() {
            if std::mem::replace(&mut visits[index], Visit::Closed) == Visit::Waiting {
                waiting.extend(self.0[index].edges.iter().map(|edge| edge.0));
            }
        }
        visits
    }

    /// Cycles that share no node, as each node with the label of the edge that leaves it. The time is linear.
    pub fn leaked_cycles(&self) -> Vec<Vec<(usize, L)>> {
        let (mut visits, mut cycles) = (self.without_the_reachable(), Vec::new());
        // Each node on the path, with how many of its edges were followed, and the least depth at which a cycle
        // through it may start without meeting one that was found before.
        let mut path: Vec<(usize, usize, usize)> = Vec::new();
        for start in 0..self.0.len() {
            if visits[start] == Visit::Waiting {
                visits[start] = Visit::Open(0);
                path.push((start, 0, 0));
            }
            while let Some((node, followed, least)) = path.last_mut() {
                let (edge, least) = (self.0[*node].edges.get(*followed), *least);
                *followed += 1;
                match edge.map(|edge| (edge.0, visits[edge.0])) {
                    None => {
                        visits[*node] = Visit::Closed;
                        path.pop();
                    }
                    Some((target, Visit::Waiting)) => {
                        visits[target] = Visit::Open(path.len());
                        path.push((target, 0, least));
                    }
                    Some((_, Visit::Open(depth))) if depth >= least => {
                        let steps =
                            path[depth..].iter().map(|&(node, followed, _)| (node, self.0[node].edges[followed - 1].1));
                        cycles.push(steps.collect());
                        path.iter_mut().enumerate().skip(depth).for_each(|(depth, entry)| entry.2 = depth + 1);
                    }
                    Some(_) => {}
                }
            }
        }
        cycles
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn cycles(nodes: impl IntoIterator<Item = (Option<usize>, Vec<usize>)>) -> Vec<Vec<usize>> {
        let node = |(count, targets): (_, Vec<_>)| Node {
            count,
            edges: targets.into_iter().map(|target| (target, ())).collect(),
        };
        let found = Graph(nodes.into_iter().map(node).collect()).leaked_cycles();
        found.into_iter().map(|cycle| cycle.into_iter().map(|step| step.0).collect()).collect()
    }

    #[test]
    fn only_cycles_that_nothing_holds_are_leaked() {
        assert_eq!(cycles([(Some(1), vec![1]), (Some(1), vec![0, 2]), (Some(2), vec![2])]), [vec![0, 1], vec![2]]);
        assert!(cycles([(Some(2), vec![1]), (Some(1), vec![0, 2]), (Some(2), vec![2])]).is_empty());
        assert_eq!(cycles([(Some(1), vec![1]), (None, vec![0])]), [[0, 1]]);
        assert!(cycles([(None, vec![1]), (Some(2), vec![1])]).is_empty());
    }

    #[test]
    fn a_long_ring_with_many_short_cuts_is_one_cycle() {
        const LENGTH: usize = 200_000;
        let found = cycles((0..LENGTH).map(|index| (None, vec![(index + 1) % LENGTH, 0])));
        assert_eq!(Vec::from_iter(found.iter().map(Vec::len)), [LENGTH]);
    }
}
