package synth.gateopt.tune.remap;

import org.jspecify.annotations.Nullable;
import synth.techmap.gates.Gate;

/**
 * A way to get one function, roughly timed: a net that is there already, or a gate over other
 * mappings.
 *
 * @param gate the top gate, or null for the existing {@code net}
 * @param area the area of all new gates, and what their load costs other paths
 * @param rise the arrival of a rising edge at no load
 * @param loadCost what each pF costs the other readers of an existing net, in area
 */
record ConeMapping(
    long truth,
    int net,
    @Nullable Gate gate,
    ConeMapping[] inputs,
    float area,
    float rise,
    float fall,
    float risePerLoad,
    float fallPerLoad,
    float loadCost) {
  float rise(float load) {
    return rise + risePerLoad * load;
  }

  float fall(float load) {
    return fall + fallPerLoad * load;
  }

  float area(float load) {
    return area + loadCost * load;
  }
}
