package synth.logic.aig;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class TernarySimulationTest {
  @Test
  void anImplicationDecidesLaterGatesInEveryRun() {
    Aig aig = new Aig();
    int select = aig.addInput();
    int data = aig.addInput();
    int either = aig.or(aig.and(select, data), aig.and(Aig.not(select), data));
    int later = aig.and(either, data);
    TernarySimulation simulation = new TernarySimulation(aig);
    simulation.set(data, 0b01, 0b10);
    simulation.run();
    assertEquals(0b10, simulation.known(later));

    simulation.imply(either, data);
    simulation.set(data, 0b110, 0b001);
    simulation.run();
    assertEquals(0b110, simulation.ones(later));
    assertEquals(0b001, simulation.zeros(later));
  }
}
