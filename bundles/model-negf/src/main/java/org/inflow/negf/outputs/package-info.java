/** The tables and fields that only this model writes. */
package org.inflow.negf.outputs;
