// The process in which a Fil project runs.
import { serve } from '../formats/fil/host/serve.js';

serve();
