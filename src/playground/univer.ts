// All that we use of Univer. This file alone is built as univer.js, so that a change to our code does not rebuild it.
import "@univerjs/preset-sheets-core/lib/index.css";

export {
  BaseFunction,
  CalculationMode,
  CellAlertManagerService,
  FormulaCalculationTriggerService,
  FormulaDataModel,
  FunctionType,
  IDefinedNamesService,
  IDescriptionService,
  IFunctionService,
  INTERCEPTOR_POINT,
  IRenderManagerService,
  ISheetClipboardService,
  SheetSkeletonManagerService,
  ICanvasColorService,
  ISuperTableService,
  PREDEFINED_HOOK_NAME_PASTE,
  SheetInterceptorService,
  UniverSheetsCorePreset,
  validateDefinedName,
} from "@univerjs/preset-sheets-core";
export { default as english } from "@univerjs/preset-sheets-core/locales/en-US";
export {
  BooleanNumber,
  BorderStyleTypes,
  createUniver,
  HorizontalAlign,
  ICommandService,
  InterceptorEffectEnum,
  IResourceManagerService,
  isDefaultFormat,
  IUndoRedoService,
  IUniverInstanceService,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  mergeWorksheetSnapshotWithDefault,
  WrapStrategy,
} from "@univerjs/presets";
