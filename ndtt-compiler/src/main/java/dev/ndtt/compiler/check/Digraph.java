package dev.ndtt.compiler.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A directed graph over the numbers from 0. Nothing here recurses, so paths may be long. */
public final class Digraph {
  private final List<List<Integer>> successors = new ArrayList<>();

  public Digraph(int size) {
    for (int node = 0; node < size; node++) {
      successors.add(new ArrayList<>());
    }
  }

  public void add(int from, int to) {
    successors.get(from).add(to);
  }

  public List<Integer> successors(int node) {
    return successors.get(node);
  }

  /**
   * Numbers the strongly connected components, by Tarjan's method, so that no edge leads to a
   * higher number, and returns each node's.
   */
  public int[] components() {
    int size = successors.size();
    int[] component = new int[size];
    Arrays.fill(component, -1);
    int[] order = new int[size];
    int[] low = new int[size];
    int[] nextEdge = new int[size];
    Deque<Integer> path = new ArrayDeque<>();
    Deque<Integer> open = new ArrayDeque<>();
    int visited = 0;
    int found = 0;
    for (int root = 0; root < size; root++) {
      if (order[root] == 0) {
        path.push(root);
      }
      while (!path.isEmpty()) {
        int node = path.element();
        if (order[node] == 0) {
          order[node] = ++visited;
          low[node] = visited;
          open.push(node);
        }
        if (nextEdge[node] < successors(node).size()) {
          int next = successors(node).get(nextEdge[node]);
          if (order[next] == 0) {
            // The edge is looked at again once its end is finished.
            path.push(next);
          } else {
            low[node] = component[next] < 0 ? Math.min(low[node], low[next]) : low[node];
            nextEdge[node]++;
          }
        } else {
          path.pop();
          if (low[node] == order[node]) {
            while (component[node] < 0) {
              component[open.pop()] = found;
            }
            found++;
          }
        }
      }
    }
    return component;
  }

  /** Returns the nodes of a shortest path, with both its ends. There must be a path. */
  List<Integer> path(int from, int to) {
    Map<Integer, Integer> reachedFrom = new HashMap<>(Map.of(from, from));
    Deque<Integer> queue = new ArrayDeque<>(List.of(from));
    while (!reachedFrom.containsKey(to)) {
      int node = queue.remove();
      for (int next : successors(node)) {
        if (reachedFrom.putIfAbsent(next, node) == null) {
          queue.add(next);
        }
      }
    }
    List<Integer> path = new ArrayList<>();
    for (int node = to; node != from; node = reachedFrom.getOrDefault(node, from)) {
      path.add(node);
    }
    path.add(from);
    Collections.reverse(path);
    return path;
  }
}
