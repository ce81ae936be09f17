/** The built-in analyses. They use the API alone, as a plugin's would. */
package org.inflow.analyses;
