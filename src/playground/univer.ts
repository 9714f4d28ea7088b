// All that we use of Univer. This file alone is built as univer.js, so that a change to our code does not rebuild it.
import "@univerjs/preset-sheets-core/lib/index.css";

export {
  ArrayValueObject,
  AsyncObject,
  BaseFunction,
  BooleanValueObject,
  CalculationMode,
  CellAlertManagerService,
  ErrorType,
  ErrorValueObject,
  FormulaDataModel,
  FormulaExecuteStageType,
  FunctionType,
  IDescriptionService,
  IFormulaRuntimeService,
  IFunctionService,
  INTERCEPTOR_POINT,
  NumberValueObject,
  RangeReferenceObject,
  SetFormulaCalculationStartMutation,
  SetTriggerFormulaCalculationStartMutation,
  SheetInterceptorService,
  StringValueObject,
  UniverSheetsCorePreset,
} from "@univerjs/preset-sheets-core";
export { default as english } from "@univerjs/preset-sheets-core/locales/en-US";
export {
  BooleanNumber,
  BorderStyleTypes,
  CellValueType,
  CommandType,
  createUniver,
  HorizontalAlign,
  InterceptorEffectEnum,
  IResourceManagerService,
  isDefaultFormat,
  IUndoRedoService,
  LocaleType,
  ObjectMatrix,
  WrapStrategy,
} from "@univerjs/presets";
