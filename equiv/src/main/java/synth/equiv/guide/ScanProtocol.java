package synth.equiv.guide;

import java.util.List;
import java.util.Optional;
import synth.ir.Design;
import synth.ir.annotation.ScanChains;
import synth.ir.annotation.ScanChains.Level;

/**
 * How a tester shifts a netlist's chains. It names ports alone; the checker finds the cells.
 *
 * @param enable the scan enable, at its active level
 * @param held the other ports that are held meanwhile
 * @param clocks the ports that are pulsed
 * @param isSkewFree whether their edges are taken to arrive together, so that a chain needs no
 *     lock-up latch between them
 */
public record ScanProtocol(
    Level enable, List<Level> held, List<String> clocks, boolean isSkewFree, List<Ends> chains) {
  /** The ports of a chain, and the number of flip-flops between them. */
  public record Ends(String scanIn, String scanOut, int length) {}

  /** That of a design with at least one chain. */
  public static Optional<ScanProtocol> of(Design design) {
    return ScanChains.of(design)
        .filter(scan -> !scan.chains().isEmpty())
        .map(
            scan ->
                new ScanProtocol(
                    scan.enable(),
                    scan.held(),
                    scan.chains().stream()
                        .flatMap(chain -> chain.cells().stream())
                        .map(cell -> cell.domain().clock())
                        .distinct()
                        .sorted()
                        .toList(),
                    !scan.hasLockups(),
                    scan.chains().stream()
                        .map(chain -> new Ends(chain.scanIn(), chain.scanOut(), chain.length()))
                        .toList()));
  }
}
