/**
 * The ports, cells, pins and nets of a design under the names that constraints know them by. Start
 * at {@link synth.sdc.objects.DesignObjects}.
 */
package synth.sdc.objects;
