import { expose } from "comlink";
import { SavingService } from "./saving-service";

expose(new SavingService());
