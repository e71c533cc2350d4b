/**
 * Built-in gates and switches ({@link GatePrimitives}) and user-defined primitives ({@link
 * UdpBuilder}).
 */
package synth.frontend.verilog.primitive;
