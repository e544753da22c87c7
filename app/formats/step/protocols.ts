/** The application protocols that are written. They hold solids, assemblies and colours in the same records. */

export const STEP_PROTOCOLS = {
  // The second edition of AP203 is the first with colours.
  203: {
    schema:
      'AP203_CONFIGURATION_CONTROLLED_3D_DESIGN_OF_MECHANICAL_PARTS_AND_ASSEMBLIES_MIM_LF { 1 0 10303 403 2 1 2 }',
    application: 'configuration controlled 3D designs of mechanical parts and assemblies',
    name: 'ap203_configuration_controlled_3d_design_of_mechanical_parts_and_assemblies',
    year: 2011,
  },
  214: {
    schema: 'AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }',
    application: 'core data for automotive mechanical design processes',
    name: 'automotive_design',
    year: 2000,
  },
  242: {
    schema: 'AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF { 1 0 10303 442 1 1 4 }',
    application: 'managed model based 3d engineering',
    name: 'ap242_managed_model_based_3d_engineering',
    year: 2014,
  },
} as const;

export type StepProtocol = `${keyof typeof STEP_PROTOCOLS}`;
