import { expose } from "comlink";
import { CalculationService } from "./calculation-service";

expose(CalculationService);
