package org.pearstreams.bench.faults;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What an audit found wrong: for each rule, how often it was broken, and the first few cases. */
final class Findings {
    private static final int EXAMPLES = 3;

    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final Map<String, List<String>> examples = new LinkedHashMap<>();

    void add(String what, String example) {
        if (counts.merge(what, 1, Integer::sum) <= EXAMPLES) {
            examples.computeIfAbsent(what, unused -> new ArrayList<>()).add(example);
        }
    }

    List<String> lines() {
        return counts.entrySet().stream()
                .map(each -> each.getKey() + " (" + each.getValue() + "): " + examples.get(each.getKey()))
                .toList();
    }
}
